// The protocol through which views and algorithms reach a container: its cursors, and these hooks.

import { isObject } from '../checks.js';
import type { ParsedOrder } from '../keys/order.js';
import type { Cursor } from './types.js';

export const SINGLE_PASS = 0;
export const FORWARD = 1;
export const BIDIRECTIONAL = 2;
export const RANDOM_ACCESS = 3;

/** What can be done with the cursors of a source. */
export interface Traits {
  /** One of the four above. Each can do all that the ones before can. */
  readonly traversal: number;
  /** Whether `current` can be assigned. */
  readonly writable: boolean;
  /** Whether `index` and `advance` take at most logarithmic time. */
  readonly ranked: boolean;
  /** Whether each element is a fresh array that only groups its members, as a map's is. */
  readonly tuples: boolean;
}

/** Each hook is a faster way to what the cursors can do, except for `append`. */
export interface ContainerTraits extends Traits {
  /** A live iterator from the last element to the first. */
  readonly backward?: () => Iterator<unknown>;
  /** A cursor at the first element that is the same `Key` as `value`, or at the end. */
  readonly find?: (value: unknown) => Cursor<unknown>;
  /** The lower or upper bound of an element, under the container's own order. */
  readonly bound?: (value: unknown, upper: boolean) => Cursor<unknown>;
  /** The container's own stable sort. */
  readonly sort?: (order: ParsedOrder) => void;
  /** Adds the elements, or none if one is refused. It makes the container a sink. */
  readonly append?: (elements: ArrayLike<unknown>) => void;
}

/** The method by which a container, or a cursor, gives its traits. */
export const TRAITS = Symbol('traits');

export function traitsOf(source: unknown): ContainerTraits | undefined {
  return isObject(source) && TRAITS in source
    ? (source as { [TRAITS](): ContainerTraits })[TRAITS]()
    : undefined;
}
