// How views and algorithms compare elements.

import { MAX_KEY_DEPTH } from '../bridge/layout.js';
import { compareKeys } from '../keys/compare-keys.js';
import type { Key } from '../keys/key.js';
import { unorderedAnswer, type ParsedOrder } from '../keys/order.js';
import { sortedIndices } from '../keys/ordering.js';
import { sameElement } from '../keys/same-element.js';

export type Equality = (a: unknown, b: unknown) => boolean;
export type Comparison = (a: unknown, b: unknown) => number;

function sameTuple(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
  return a.every((member, i) => sameElement(member, b[i]));
}

/** A tuple that a source has just made has no identity to speak of, so its members are compared. */
export function equalityOf(tuples: boolean): Equality {
  return tuples ? sameTuple : sameElement;
}

/** `compareKeys`, but it copies no array, and reads one only as far as the first difference. */
function compareNaturally(a: unknown, b: unknown, depth = 0): number {
  if (typeof a !== 'object' || !Array.isArray(a) || !Array.isArray(b) || depth === MAX_KEY_DEPTH) {
    return compareKeys(a as Key, b as Key);
  }
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareNaturally(a[i], b[i], depth + 1);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

export function isNatural({ by, compare }: ParsedOrder): boolean {
  return by === undefined && compare === undefined;
}

export function comparisonOf({ by, compare }: ParsedOrder): Comparison {
  if (by !== undefined) return (a, b) => compareNaturally(by(a), by(b));
  if (compare === undefined) return compareNaturally;
  return (a, b) => {
    const answer = compare(a, b);
    return typeof answer === 'number' && answer === answer ? answer : unorderedAnswer(answer, a, b);
  };
}

/** The indices of `elements`, in the order of a stable sort. */
export function arrangement(elements: unknown[], order: ParsedOrder): Uint32Array {
  // The later members of tuples need to be keys only where the earlier ones tie.
  const areTuples = isNatural(order) && Array.isArray(elements[0]);
  return sortedIndices(elements, areTuples ? { by: undefined, compare: compareNaturally } : order);
}

export function sortElements(elements: unknown[], order: ParsedOrder): unknown[] {
  const indices = arrangement(elements, order);
  return elements.map((_, i) => elements[indices[i]]);
}
