// Multimaps, snapshots and set algebra.
import { SortedMultiMap, SortedSet } from 'native-collections';
import { BTreeEx } from 'sorted-btree/extended/index.js';
import { collectGarbage } from '../harness/garbage.mts';
import { ours, speedRow } from '../harness/row.mts';
import { time } from '../harness/timing.mts';
import { keysOf, million, numbers } from '../workloads/keys.mts';
import { btree, filled, native, type Filler } from '../workloads/libraries.mts';
import { timeFills } from '../workloads/operations.mts';
import { timeQueries } from '../workloads/queries.mts';

const multimap: Filler<SortedMultiMap<number, number>, number> = {
  create: () => new SortedMultiMap(),
  set: (map, key, value) => map.add(key, value),
  size: (map) => map.size,
};

/** Each clone takes one new key and is then dropped, not disposed. */
function cloneAndWrite<M extends { clone(): M }>(library: Filler<M, number>) {
  const map = filled(library, keysOf(numbers, million));
  return timeQueries({ kind: numbers, size: million, absent: true, perPass: 20_000 }, (key) => {
    const clone = map.clone();
    library.set(clone, key, 0);
    return library.size(clone) - library.size(map);
  });
}

/** Half of each set is in the other. The time is for one element of either. */
function timeUnion<S>(create: (keys: number[]) => S, unionSize: (a: S, b: S) => number) {
  const a = create(keysOf(numbers, million));
  const b = create(keysOf(numbers, million, million / 2));
  return time({ operations: 2 * million, prepare: collectGarbage, pass: () => unionSize(a, b) });
}

export const familyRows = [
  speedRow('1M multimap keys: add', 1 / 1.5, {
    [ours]: () => timeFills(multimap, numbers, million),
    'SortedMap#set': () => timeFills(native(numbers), numbers, million),
  }),

  speedRow('1M number keys: clone and one write', 1, {
    [ours]: () => cloneAndWrite(native(numbers)),
    'sorted-btree': () => cloneAndWrite(btree(numbers)),
  }),

  speedRow('1M number keys: union', 5, {
    [ours]: () =>
      timeUnion(
        (keys) => new SortedSet(keys),
        (a, b) => a.union(b).size,
      ),
    // Its union drops a shared key whose merged value is `undefined`, so the values are `true`.
    'sorted-btree': () =>
      timeUnion(
        (keys) =>
          new BTreeEx(
            keys.map((key) => [key, true]),
            numbers.compare,
          ),
        (a, b) => a.union(b, () => true).size,
      ),
  }),
];
