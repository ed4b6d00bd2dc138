// Two operands of very different sizes, or with little between them. A call that walked the large
// one would take hundreds of times its ceiling.
import { MultiIndex, SortedSet } from 'native-collections';
import { intersection } from 'native-collections/bulk';
import { inGroup, ours, type Row } from '../harness/row.mts';
import { brief, time } from '../harness/timing.mts';
import { keysOf, million, numbers } from '../workloads/keys.mts';

const callsPerPass = 200;
const group = 'lopsided, 1M';

/** `prepare` returns the call to time, which returns a checksum. */
function row(work: string, atMost: number, prepare: () => () => number): Row {
  function measure() {
    const call = prepare();
    const pass = () => {
      let sum = 0;
      for (let done = 0; done < callsPerPass; done++) sum += call();
      return sum;
    };
    return time({ operations: callsPerPass, pass }, brief);
  }
  return {
    name: `${group}: ${work}`,
    unit: 'ns',
    target: { atMost },
    once: true,
    contenders: { [ours]: measure },
  };
}

const column = (size: number, first = 0) => Float64Array.from(keysOf(numbers, size, first)).sort();
const setOf = (keys: Float64Array) => SortedSet.fromColumns(keys);

export const lopsidedRows = inGroup(group, [
  row('union of 10 keys with them', 100_000, () => {
    const [small, large] = [setOf(column(10, million)), setOf(column(million))];
    return () => small.union(large).size;
  }),
  row('difference from a clone with one more key', 30_000, () => {
    const before = setOf(column(million));
    const after = before.clone().add(0.5);
    return () => after.difference(before).size;
  }),
  row('isSubsetOf a clone with one more key', 30_000, () => {
    const before = setOf(column(million));
    const after = before.clone().add(0.5);
    return () => Number(before.isSubsetOf(after));
  }),
  row('isDisjointFrom as many higher keys', 30_000, () => {
    const keys = column(million);
    const [low, high] = [setOf(keys), setOf(keys.map((key) => key + 1))];
    return () => Number(low.isDisjointFrom(high));
  }),
  row('bulk intersection with 10', 30_000, () => {
    const [small, large] = [column(10), column(million)];
    return () => intersection(small, large).length;
  }),
  row('MultiIndex, replace of one record again and again', 3000, () => {
    const records = keysOf(numbers, million).map((id) => ({ id }));
    const table = new MultiIndex({ order: { kind: 'sequenced' } }, records);
    return () => Number(table.replace(records[0], records[0]));
  }),
]);
