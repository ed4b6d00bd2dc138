// How views and algorithms compare elements.

import { sortedIndices } from '../bulk/sorted-indices.js';
import { isArray } from '../checks.js';
import { compareUnchecked } from '../keys/compare-keys.js';
import { MAX_KEY_DEPTH } from '../keys/key-copy.js';
import { unorderedAnswer, type ParsedOrder } from '../keys/order.js';
import { sameElement } from '../keys/same-element.js';

export type Equality = (a: unknown, b: unknown) => boolean;
export type Comparison = (a: unknown, b: unknown) => number;

function sameTuple(a: unknown, b: unknown): boolean {
  if (!isArray(a) || !isArray(b) || a.length !== b.length) return false;
  return a.every((member, i) => sameElement(member, b[i]));
}

/** A tuple that a source has just made has no identity to speak of, so its members are compared. */
export function equalityOf(tuples: boolean): Equality {
  return tuples ? sameTuple : sameElement;
}

/** `compareKeys`, but it copies no array, and reads one only as far as the first difference. */
function compareNaturally(a: unknown, b: unknown, origin: ParsedOrder, depth = 0): number {
  if (typeof a !== 'object' || !isArray(a) || !isArray(b) || depth === MAX_KEY_DEPTH) {
    return compareUnchecked(a, b, origin);
  }
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareNaturally(a[i], b[i], origin, depth + 1);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

export function isNatural({ by, compare }: ParsedOrder): boolean {
  return by === undefined && compare === undefined;
}

export function comparisonOf(order: ParsedOrder): Comparison {
  const { by, compare } = order;
  if (by !== undefined) return (a, b) => compareNaturally(by(a), by(b), order);
  if (compare === undefined) return (a, b) => compareNaturally(a, b, order);
  return (a, b) => {
    const answer = compare(a, b);
    return typeof answer === 'number' && answer === answer ? answer : unorderedAnswer(answer, a, b);
  };
}

/** Sorts by the first members, which may have a kernel, and compares the rest only among ties. */
function arrangeTuples(tuples: unknown[][], natural: ParsedOrder): Uint32Array {
  const heads = tuples.map((tuple) => tuple[0]);
  const indices = sortedIndices(heads, natural);
  const compareAt = (i: number, j: number) =>
    compareNaturally(tuples[i], tuples[j], natural) || i - j;
  for (let from = 0, to = 1; from < indices.length; from = to++) {
    const head = heads[indices[from]];
    while (to < indices.length && sameElement(head, heads[indices[to]])) to++;
    if (to - from > 1) indices.subarray(from, to).sort(compareAt);
  }
  return indices;
}

function isTuple(element: unknown): element is unknown[] {
  return isArray(element) && element.length > 0;
}

/** The indices of `elements`, in the order of a stable sort. */
export function arrangement(elements: unknown[], order: ParsedOrder): Uint32Array {
  return isNatural(order) && elements.every(isTuple)
    ? arrangeTuples(elements, order)
    : sortedIndices(elements, order);
}

export function sortElements(elements: unknown[], order: ParsedOrder): unknown[] {
  const indices = arrangement(elements, order);
  return elements.map((_, i) => elements[indices[i]]);
}
