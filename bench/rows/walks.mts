// Reading every key and value in order. Times are for one element.
import { ours, speedRow } from '../harness/row.mts';
import { time } from '../harness/timing.mts';
import { fold } from '../workloads/checksum.mts';
import { ids, keysOf, million, numbers, type KeyKind } from '../workloads/keys.mts';
import { everyLibrary, filled, native, sdsl, type Filler } from '../workloads/libraries.mts';

function timeWalk<M, K>(library: Filler<M, K>, kind: KeyKind<K>, walk: (map: M) => number) {
  const map = filled(library, keysOf(kind, million));
  return time({ operations: million, pass: () => walk(map) });
}

function forOf<K>(kind: KeyKind<K>, read: (key: K) => number) {
  return everyLibrary(kind, (library) =>
    timeWalk(library, kind, (map) => {
      let checksum = 0;
      for (const [key, value] of map) checksum = fold(checksum, read(key), value);
      return checksum;
    }),
  );
}

export const walkRows = [
  speedRow(
    '1M number keys: for...of',
    1.2,
    forOf(numbers, (key) => key),
  ),
  speedRow(
    '1M string keys: for...of',
    0.5,
    forOf(ids, (key) => key.charCodeAt(0)),
  ),
  speedRow('1M number keys: cursor walk', 3, {
    [ours]: () =>
      timeWalk(native(numbers), numbers, (map) => {
        let checksum = 0;
        for (const cursor = map.begin(); !cursor.atEnd; cursor.next()) {
          checksum = fold(checksum, cursor.key, cursor.value);
        }
        return checksum;
      }),
    'js-sdsl': () =>
      timeWalk(sdsl(numbers), numbers, (map) => {
        let checksum = 0;
        for (const iterator = map.begin(); iterator.isAccessible(); iterator.next()) {
          const pair = iterator.pointer;
          checksum = fold(checksum, pair[0], pair[1]);
        }
        return checksum;
      }),
  }),
];
