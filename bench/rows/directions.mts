// The same work under `descending` or `fields`, and without.
import { SortedMap, type Key, type KeyOrder } from 'native-collections';
import { inGroup, ours, speedRow, type Contender, type Row } from '../harness/row.mts';
import { brief, time } from '../harness/timing.mts';
import { ids, keysOf, numbers, pairs, type KeyKind } from '../workloads/keys.mts';
import { lazy } from '../workloads/lazy.mts';

/** Few enough to stay in the cache, where a miss cannot hide the cost of a direction. */
const size = 20_000;

function worksOn<K extends Key>(kind: KeyKind<K>, order: KeyOrder<K> | undefined) {
  const keys = lazy(() => keysOf(kind, size));
  const filled = () => {
    const map = new SortedMap<K, number>([], order);
    keys().forEach((key, index) => map.set(key, index));
    return map;
  };
  const map = lazy(filled);
  const timed =
    (pass: () => number): Contender =>
    () =>
      time({ operations: size, pass }, brief);
  return {
    set: timed(() => filled().size),
    get: timed(() => keys().reduce((sum: number, key) => sum + (map().get(key) ?? NaN), 0)),
    'for...of': timed(() => {
      let sum = 0;
      for (const [key, value] of map()) if (key !== null) sum += value;
      return sum;
    }),
    fromColumns: timed(
      () =>
        SortedMap.fromColumns(
          keys(),
          keys().map(() => 0),
          order,
        ).size,
    ),
  };
}

function rowsOf<K extends Key>(subject: string, kind: KeyKind<K>, order: KeyOrder<K>): Row[] {
  const [directed, plain] = [worksOn(kind, order), worksOn(kind, undefined)];
  const rows = (Object.keys(plain) as (keyof typeof plain)[]).map((work) =>
    speedRow(`${subject}: ${work}`, 0.9, { [ours]: directed[work], ascending: plain[work] }),
  );
  return inGroup(subject, rows);
}

export const directionRows = [
  ...rowsOf('descending, 20k number keys', numbers, { descending: true }),
  ...rowsOf('descending, 20k string keys', ids, { descending: true }),
  ...rowsOf('fields, 20k array keys', pairs, { fields: ['desc', 'desc'] }),
];
