// Reading every key and value with a cursor. The time is for one element.
import { inGroup, speedRow } from '../harness/row.mts';
import { fold } from '../workloads/checksum.mts';
import { million } from '../workloads/keys.mts';
import { againstIterators } from '../workloads/reads/walks.mts';
import { oneMillion } from '../workloads/shared-map.mts';

const cursorWalk = againstIterators(oneMillion.shared, million, (map) => {
  let checksum = 0;
  for (const cursor = map.begin(); !cursor.atEnd; cursor.next()) {
    checksum = fold(checksum, cursor.key, cursor.value);
  }
  return checksum;
});

export const walkRows = inGroup(oneMillion.group, [
  speedRow('1M number keys: cursor walk', 1, cursorWalk),
]);
