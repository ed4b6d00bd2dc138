// Multimaps, snapshots and set algebra.
import { SortedMultiMap, SortedSet } from 'native-collections';
import { BTreeEx } from 'sorted-btree/extended/index.js';
import { SortedSet as ContainersSet } from 'sorted-containers';
import { collectGarbage } from '../harness/garbage.mts';
import { ours, speedRow, type Row } from '../harness/row.mts';
import { time } from '../harness/timing.mts';
import { keysOf, million, numbers } from '../workloads/keys.mts';
import {
  btree,
  containers,
  filledWith,
  native,
  type Filler,
  type Library,
} from '../workloads/libraries.mts';
import { timeQueries } from '../workloads/queries.mts';
import { sharedMap } from '../workloads/shared-map.mts';

const multimap: Filler<SortedMultiMap<number, number>, number> = {
  create: () => new SortedMultiMap(),
  set: (map, key, value) => map.add(key, value),
  size: (map) => map.size,
};

/** Each clone takes one new key and is then dropped, not disposed. */
function clonesAndWrites<V>(valueAt: (index: number) => V): Row['contenders'] {
  async function measure<M extends { clone(): M }>(
    library: Library<M, number, V>,
    perPass = 20_000,
  ) {
    const map = filledWith(library, keysOf(numbers, million), valueAt);
    const queries = { kind: numbers, size: million, absent: true, perPass };
    const { value, answers } = await timeQueries(queries, (key) => {
      const clone = map.clone();
      library.set(clone, key, valueAt(0));
      return library.size(clone) - library.size(map);
    });
    return { value, answers: answers.map((added) => added / perPass) };
  }
  return {
    [ours]: () => measure(native<number, V>(numbers)),
    // Its clone copies every entry.
    'sorted-containers': () => measure(containers<number, V>(numbers), 5),
    'sorted-btree': () => measure(btree<number, V>(numbers)),
  };
}

/** Half of each set is in the other. The time is for one element of either. */
function timeUnion<S>(create: (keys: number[]) => S, unionSize: (a: S, b: S) => number) {
  const a = create(keysOf(numbers, million));
  const b = create(keysOf(numbers, million, million / 2));
  return time({ operations: 2 * million, prepare: collectGarbage, pass: () => unionSize(a, b) });
}

export const familyRows = [
  speedRow('1M multimap keys: add', 1 / 1.5, {
    [ours]: () => sharedMap(numbers, million)(multimap).filling,
    'SortedMap#set': () => sharedMap(numbers, million)(native(numbers)).filling,
  }),

  speedRow(
    '1M number keys: clone and one write',
    1,
    clonesAndWrites((index) => index),
  ),
  speedRow(
    '1M number keys, object values: clone and one write',
    0.8,
    clonesAndWrites((index) => ({ index })),
  ),

  speedRow('1M number keys: union', 5, {
    [ours]: () =>
      timeUnion(
        (keys) => new SortedSet(keys),
        (a, b) => a.union(b).size,
      ),
    'sorted-containers': () =>
      timeUnion(
        (keys) => new ContainersSet(keys, { comparator: numbers.compare }),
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
