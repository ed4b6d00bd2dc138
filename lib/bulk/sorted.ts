// Kernels over arrays that are sorted already. None checks that they are.

import { collectRuns, type Combination, combine, countRuns, search } from '../bridge/kernels.js';
import { argumentError, rangeError } from '../errors.js';
import type { TypedArray } from '../typed-arrays.js';
import { checkedLength, indexableLength, makeIndices, makeLike, matchingLength } from './arrays.js';
import type { KindOf } from './types.js';

/** A new array of the first of each run of equal elements. O(n). */
export function unique<A extends TypedArray>(sorted: A): KindOf<A> {
  checkedLength(sorted, '`sorted`');
  const values = makeLike(sorted, countRuns(sorted));
  collectRuns(sorted, values);
  return values as KindOf<A>;
}

/** The first of each run of equal elements, and how long each run is. O(n). */
export function runLengths<A extends TypedArray>(
  sorted: A,
): { values: KindOf<A>; counts: Uint32Array } {
  indexableLength(sorted, '`sorted`');
  const runs = countRuns(sorted);
  const values = makeLike(sorted, runs);
  const counts = makeIndices(runs);
  collectRuns(sorted, values, counts);
  return { values: values as KindOf<A>, counts };
}

/**
 * Where each query would be inserted: before its equals, or with `'right'` after them.
 * O(log n) a query.
 */
export function searchSorted<A extends TypedArray>(
  sorted: A,
  queries: KindOf<A>,
  side: 'left' | 'right' = 'left',
): Uint32Array {
  indexableLength(sorted, '`sorted`');
  const count = matchingLength(queries, '`queries`', sorted);
  if (typeof side !== 'string') throw argumentError('`side`', 'a string', side);
  if (side !== 'left' && side !== 'right') {
    throw rangeError(
      'ERR_OUT_OF_RANGE',
      `\`side\` must be 'left' or 'right', but is '${String(side)}'`,
    );
  }
  const positions = makeIndices(count);
  search(sorted, queries, side === 'right', positions);
  return positions;
}

function combined<A extends TypedArray>(
  how: Combination,
  a: A,
  b: KindOf<A>,
  bound: (aLength: number, bLength: number) => number,
): KindOf<A> {
  const room = bound(checkedLength(a, '`a`'), matchingLength(b, '`b`', a));
  const out = makeLike(a, room);
  const length = combine(how, a, b, out);
  if (length === room) return out as KindOf<A>;
  // A view would keep all the room alive, and its `buffer` would hold more than the result.
  const exact = makeLike(a, length) as Uint8Array;
  exact.set(out.subarray(0, length) as Uint8Array);
  return exact as KindOf<A>;
}

const sum = (a: number, b: number): number => a + b;

/** Every element of two sorted arrays, in order. O(n + m). */
export function merge<A extends TypedArray>(a: A, b: KindOf<A>): KindOf<A> {
  return combined('mergeColumns', a, b, sum);
}

/** Each element as many times as the sorted array with more of it has it. O(n + m). */
export function union<A extends TypedArray>(a: A, b: KindOf<A>): KindOf<A> {
  return combined('uniteColumns', a, b, sum);
}

/**
 * Each element as many times as the sorted array with fewer of it has it. O(n + m), or a search for
 * each element of a far shorter array.
 */
export function intersection<A extends TypedArray>(a: A, b: KindOf<A>): KindOf<A> {
  return combined('intersectColumns', a, b, Math.min);
}

/**
 * The sorted `a`, less one equal element for each in the sorted `b`. O(n + m), or a search for each
 * element of a far shorter `a`.
 */
export function difference<A extends TypedArray>(a: A, b: KindOf<A>): KindOf<A> {
  return combined('subtractColumns', a, b, (aLength) => aLength);
}
