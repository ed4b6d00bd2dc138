// Whole columns in one call, against the peers' loops. Times are for one row.
import { SortedMap } from 'native-collections';
import { growthFrom } from '../harness/footprint.mts';
import { collectGarbage } from '../harness/garbage.mts';
import { ours, speedRow, type Row } from '../harness/row.mts';
import { time } from '../harness/timing.mts';
import { ids, keysOf, million, numbers, scramble, type KeyKind } from '../workloads/keys.mts';
import { btree, filled, native, sdsl, type Library } from '../workloads/libraries.mts';

const queryCount = 500_000;

export function timeLookUps(
  size: number,
  lookUp: (queries: Float64Array, out: Float64Array) => void,
) {
  const queries = new Float64Array(queryCount);
  const out = new Float64Array(queryCount);
  let drawn = 0;
  return time({
    operations: queryCount,
    prepare: () => queries.forEach((_, i) => (queries[i] = numbers.at(scramble(drawn++) % size))),
    pass() {
      lookUp(queries, out);
      let sum = 0;
      for (let i = 0; i < queryCount; i++) sum += out[i];
      return sum;
    },
  });
}

function getManyRow(label: string, size: number): Row {
  const loop = <M,>(library: Library<M, number, number>) => {
    const map = filled(library, keysOf(numbers, size));
    return timeLookUps(size, (queries, out) => {
      for (let i = 0; i < queries.length; i++) out[i] = library.get(map, queries[i]) ?? NaN;
    });
  };
  return speedRow(`${label} number keys: getMany into out`, 12, {
    [ours]() {
      const map = filled(native(numbers), keysOf(numbers, size));
      return timeLookUps(size, (queries, out) => map.getMany(queries, out));
    },
    'sorted-btree': () => loop(btree(numbers)),
    // At ten million it takes minutes, and at one it is far behind the other peer.
    ...(size === million && { 'js-sdsl': () => loop(sdsl(numbers)) }),
  });
}

function indices(size: number): Float64Array {
  return Float64Array.from({ length: size }, (_, index) => index);
}

function fromColumnsRow<K extends number | string>(
  name: string,
  ratio: number,
  kind: KeyKind<K>,
  size: number,
): Row {
  const timeLoad = (pass: () => number) =>
    time({ operations: size, prepare: collectGarbage, pass });
  const loop = <M,>(library: Library<M, K, number>) => {
    const keys = keysOf(kind, size);
    return timeLoad(() => library.size(filled(library, keys)));
  };
  return speedRow(`${name}: fromColumns, unsorted`, ratio, {
    [ours]() {
      const list: (number | string)[] = keysOf(kind, size);
      const keys = typeof list[0] === 'number' ? Float64Array.from(list as number[]) : list;
      const values = indices(size);
      return timeLoad(() => SortedMap.fromColumns<number | string, number>(keys, values).size);
    },
    'sorted-btree': () => loop(btree(kind)),
    ...(size === million && { 'js-sdsl': () => loop(sdsl(kind)) }),
  });
}

async function bytesAfterBulkLoad() {
  const size = 5 * million;
  const keys = indices(size).map((index) => numbers.at(index));
  const { total, held } = await growthFrom(() => SortedMap.fromColumns(keys, keys));
  return { value: total / keys.length, answers: [held.size] };
}

export const columnRows: Row[] = [
  getManyRow('1M', million),
  getManyRow('10M', 10 * million),
  fromColumnsRow('1M number keys', 12, numbers, million),
  fromColumnsRow('10M number keys', 12, numbers, 10 * million),
  fromColumnsRow('1M string keys, ids', 3, ids, million),
  {
    name: 'memory: an entry, bulk-loaded',
    unit: 'bytes',
    target: { atMost: 18 },
    contenders: { [ours]: bytesAfterBulkLoad },
  },
];
