import { defineTag } from '../builtins.js';
import { receiverError } from '../errors.js';
import { IndexedSequence, type PackedArray, ringOf, type StorageOptions } from './indexed.js';
import type { RingStore } from './ring-store.js';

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
  constructor(items?: Iterable<T> | null, options?: StorageOptions<T, A>) {
    super('Deque', items, options);
  }

  static {
    defineTag(this.prototype, 'Deque');
  }

  /** Puts the items at the front, in their order, and returns the new size. O(1) each, amortized. */
  unshift(...items: T[]): number {
    const ring = dequeOf(this);
    if (items.length === 1) ring.unshift(items[0]);
    else ring.insertAt(0, items, true);
    return ring.size;
  }

  /** Removes and returns the first element, or returns `undefined`. O(1), amortized. */
  shift(): T | undefined {
    return dequeOf(this).shift() as T | undefined;
  }
}
