import { defineTag } from '../builtins.js';
import { receiverError } from '../errors.js';
import { IndexedSequence, type PackedArray, ringOf, type StorageOptions } from './indexed.js';
import type { RingStore } from './ring-store.js';

/** How a `Deque` stores its elements, and how many. */
export interface DequeOptions<T, A> extends StorageOptions<T, A> {
  /**
   * The most elements that it holds, at least 1. When it is full, `push` drops from the front and
   * `unshift` from the back. The constructor keeps the last items. An `insert` or `resize` past it
   * throws.
   */
  readonly maxSize?: number;
}

function dequeOf(container: unknown): RingStore {
  const ring = ringOf(container);
  if (ring.isDeque) return ring;
  throw receiverError('a Deque', container);
}

/**
 * A queue with two ends and O(1) access by index. Packed, it is a ring buffer that grows.
 *
 * Iteration is live, as on a `Map`. A cursor stays valid until its own element is removed, or an
 * insert, erase or reordering away from the ends.
 */
export class Deque<T = unknown, A = PackedArray<T>> extends IndexedSequence<T, A> {
  /** O(n). */
  constructor(items?: Iterable<T> | null, options?: DequeOptions<T, A>) {
    super('Deque', items, options);
  }

  static {
    defineTag(this.prototype, 'Deque');
  }

  /** Puts the items at the front, in their order, and returns the new size. O(1) each, amortized. */
  unshift(...items: T[]): number {
    const ring = dequeOf(this);
    if (items.length === 1) ring.unshift(items[0]);
    else ring.extend(items, true);
    return ring.size;
  }

  /** Removes and returns the first element, or returns `undefined`. O(1), amortized. */
  shift(): T | undefined {
    return dequeOf(this).shift() as T | undefined;
  }
}
