// Sorting an array of doubles. Times are for one element.
import { sort } from 'native-collections/bulk';
import { ours, type Measurement, type Row } from '../harness/row.mts';
import { time } from '../harness/timing.mts';
import { fold } from './checksum.mts';
import { numbers } from './keys.mts';

export type Pattern = (index: number, size: number) => number;
export type Sorter = (array: Float64Array) => ArrayLike<number>;

export const random: Pattern = (index) => numbers.at(index) - 0.5;

export function columnOf(size: number, pattern: Pattern): Float64Array {
  const column = new Float64Array(size);
  for (let index = 0; index < size; index++) column[index] = pattern(index, size);
  return column;
}

/** Of a spread of elements: reading them all would take a good part of the sort's time. */
function checksumOf(result: ArrayLike<number>): number {
  let checksum = 0;
  for (let i = 0; i < result.length; i += 997) checksum = fold(checksum, result[i], 0);
  return checksum;
}

export function timeSort(sorter: Sorter, size: number, pattern = random): Promise<Measurement> {
  const input = columnOf(size, pattern);
  const array = new Float64Array(size);
  return time({
    operations: size,
    prepare: () => array.set(input),
    pass: () => checksumOf(sorter(array)),
  });
}

export function againstBuiltIn(
  measure: (sorter: Sorter) => Promise<Measurement>,
): Row['contenders'] {
  return {
    [ours]: () => measure(sort),
    'Float64Array#sort': () => measure((array) => array.sort()),
  };
}
