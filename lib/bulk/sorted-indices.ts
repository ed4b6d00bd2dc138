// Orders worked out on a copy of the elements, so that user code that throws changes nothing.

import { findOrder } from '../bridge/kernels.js';
import { comparePlainKeys, compareKeys } from '../keys/compare-keys.js';
import { copyKey } from '../keys/key-copy.js';
import type { Key } from '../keys/key.js';
import { type Direction, type ParsedOrder, unorderedAnswer } from '../keys/order.js';
import { makeTypedArray } from '../typed-arrays.js';
import { checkedSortKey } from '../warnings.js';

/** Compares two elements, given their indices. */
type IndexOrder = (a: number, b: number) => number;

function keysOf(values: readonly unknown[], order: ParsedOrder): readonly Key[] {
  const { by } = order;
  if (by === undefined && areAll(values, 'number')) return values as Key[];
  return values.map((value) => {
    const key = by === undefined ? value : checkedSortKey(by(value), value);
    return typeof key === 'number' || typeof key === 'string' ? key : copyKey(key, order);
  });
}

function areAll(keys: readonly unknown[], type: 'number' | 'string'): boolean {
  for (let i = 0; i < keys.length; i++) if (typeof keys[i] !== type) return false;
  return true;
}

function orderOfKeys(keys: readonly Key[], { descending, fields }: Direction): IndexOrder {
  const sign = descending ? -1 : 1;
  if (areAll(keys, 'number') || areAll(keys, 'string')) {
    return (a, b) => sign * compareKeys(keys[a], keys[b]);
  }
  return (a, b) => sign * comparePlainKeys(keys[a], keys[b], fields);
}

function orderOf(values: readonly unknown[], order: ParsedOrder): IndexOrder {
  const { compare } = order;
  if (compare === undefined) return orderOfKeys(keysOf(values, order), order);
  const sign = order.descending ? -1 : 1;
  return (a, b) => {
    const answer = compare(values[a], values[b]);
    if (typeof answer === 'number' && answer === answer) return sign * answer;
    return unorderedAnswer(answer, values[a], values[b]);
  };
}

function sortIndices(items: readonly unknown[], compare: IndexOrder): Uint32Array {
  return new Uint32Array(items.map((_, index) => index).sort(compare));
}

function sortNumbers(numbers: readonly number[], descending: boolean): Uint32Array {
  const keys = makeTypedArray(Float64Array, numbers.length, 'The keys') as Float64Array;
  const indices = makeTypedArray(Uint32Array, numbers.length, 'The order') as Uint32Array;
  const sign = descending ? -1 : 1;
  // Adding 0 turns -0 into 0, which the kernel would tell apart.
  for (let i = 0; i < numbers.length; i++) keys[i] = sign * numbers[i] + 0;
  findOrder(keys, indices, 1);
  if (descending) moveNaNsFirst(indices, keys);
  return indices;
}

/** NaN is the largest number, and negating it leaves it last. */
function moveNaNsFirst(indices: Uint32Array, keys: Float64Array): void {
  let ordinary = indices.length;
  while (ordinary > 0 && Number.isNaN(keys[indices[ordinary - 1]])) ordinary--;
  if (ordinary === indices.length) return;
  indices.copyWithin(indices.length - ordinary, 0, ordinary);
  for (let i = 0, to = 0; i < keys.length; i++) if (Number.isNaN(keys[i])) indices[to++] = i;
}

/** The indices of `values`, stably sorted. */
export function sortedIndices(values: readonly unknown[], order: ParsedOrder): Uint32Array {
  if (order.compare !== undefined) return sortIndices(values, orderOf(values, order));
  const keys = keysOf(values, order);
  return areAll(keys, 'number')
    ? sortNumbers(keys as number[], order.descending)
    : sortIndices(keys, orderOfKeys(keys, order));
}

/** The indices of `values`, whose two sorted parts meet at `split`, merged. Ties favour the first. */
export function mergedIndices(
  values: readonly unknown[],
  split: number,
  order: ParsedOrder,
): Uint32Array {
  const compare = orderOf(values, order);
  const indices = new Uint32Array(values.length);
  for (let i = 0, left = 0, right = split; i < values.length; i++) {
    const takesRight = left === split || (right < values.length && compare(right, left) < 0);
    indices[i] = takesRight ? right++ : left++;
  }
  return indices;
}
