// Finding the neighbours of a key that is not in the map.
import { fastestOf } from '../harness/idioms.mts';
import { inGroup, ours, speedRow } from '../harness/row.mts';
import { fold } from '../workloads/checksum.mts';
import { million, numbers } from '../workloads/keys.mts';
import { btree, containers, native, sdsl, type Filler } from '../workloads/libraries.mts';
import { timeQueries } from '../workloads/queries.mts';
import { oneMillion } from '../workloads/shared-map.mts';

const pageSize = 100;

type Seek<M> = (map: M, key: number) => number;

function seeks<M>(library: Filler<M, number>, idioms: Seek<M> | Record<string, Seek<M>>) {
  return () => {
    const { map } = oneMillion.shared(library);
    const queries = { kind: numbers, size: million, absent: true, perPass: 5_000 };
    return fastestOf(typeof idioms === 'function' ? { only: idioms } : idioms, (seek) =>
      timeQueries(queries, (key) => seek(map, key)),
    );
  };
}

const reusedPair: [number, number] = [0, 0];
const stop = { break: 0 };

export const seekRows = inGroup(oneMillion.group, [
  speedRow('1M number keys: floor', 2.5, {
    [ours]: seeks(native(numbers), (map, key) => map.floor(key)?.[1] ?? -1),
    'sorted-containers': seeks(containers(numbers), {
      'bisectRight and entryAt'(map, key) {
        const after = map.bisectRight(key);
        return after === 0 ? -1 : map.entryAt(after - 1)![1];
      },
      'irange and get'(map, key) {
        const found = map.irange(undefined, key, true, true, true).next();
        return found.done ? -1 : map.get(found.value)!;
      },
    }),
    'sorted-btree': seeks(
      btree(numbers),
      (map, key) => map.getPairOrNextLower(key, reusedPair)?.[1] ?? -1,
    ),
    'js-sdsl': seeks(sdsl(numbers), (map, key) => {
      const iterator = map.reverseLowerBound(key);
      return iterator.isAccessible() ? iterator.pointer[1] : -1;
    }),
  }),

  speedRow('1M number keys: seek and read 100', 1.5, {
    [ours]: seeks(native(numbers), (map, from) => {
      let checksum = 0;
      let count = 0;
      for (const [key, value] of map.range({ gte: from })) {
        checksum = fold(checksum, key, value);
        if (++count === pageSize) break;
      }
      return checksum;
    }),
    'sorted-containers': seeks(containers(numbers), (map, from) => {
      let checksum = 0;
      const first = map.bisectLeft(from);
      for (let at = first, end = Math.min(first + pageSize, map.size); at < end; at++) {
        const pair = map.entryAt(at)!;
        checksum = fold(checksum, pair[0], pair[1]);
      }
      return checksum;
    }),
    'sorted-btree': seeks(btree(numbers), (map, from) => {
      let checksum = 0;
      map.forRange(from, Infinity, true, (key, value, index) => {
        checksum = fold(checksum, key, value);
        return index === pageSize - 1 ? stop : undefined;
      });
      return checksum;
    }),
    'js-sdsl': seeks(sdsl(numbers), (map, from) => {
      let checksum = 0;
      const iterator = map.lowerBound(from);
      for (let count = 0; count < pageSize && iterator.isAccessible(); count++, iterator.next()) {
        const pair = iterator.pointer;
        checksum = fold(checksum, pair[0], pair[1]);
      }
      return checksum;
    }),
  }),
]);
