// Finding the neighbours of a key that is not in the map.
import { ours, speedRow } from '../harness/row.mts';
import { fold } from '../workloads/checksum.mts';
import { keysOf, million, numbers } from '../workloads/keys.mts';
import { btree, filled, native, sdsl, type Filler } from '../workloads/libraries.mts';
import { timeQueries } from '../workloads/queries.mts';

const pageSize = 100;

function seeks<M>(library: Filler<M, number>, seek: (map: M, key: number) => number) {
  return () => {
    const map = filled(library, keysOf(numbers, million));
    const queries = { kind: numbers, size: million, absent: true, perPass: 20_000 };
    return timeQueries(queries, (key) => seek(map, key));
  };
}

const reusedPair: [number, number] = [0, 0];
const stop = { break: 0 };

export const seekRows = [
  speedRow('1M number keys: floor', 2.5, {
    [ours]: seeks(native(numbers), (map, key) => map.floor(key)?.[1] ?? -1),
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
];
