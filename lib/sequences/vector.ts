import { defineTag } from '../builtins.js';
import { checkIndex } from '../checks.js';
import { MAX_SIZE } from '../limits.js';
import type { Stats } from '../stats.js';
import { IndexedSequence, type PackedArray, ringOf, type StorageOptions } from './indexed.js';

/**
 * A growing array with checked cursors, whose numbers can be packed into a typed array.
 *
 * Iteration goes by index, as on an `Array`. A cursor stays valid until an insert or erase at or
 * before its index, or a reordering; `push` never invalidates one.
 */
export class Vector<T = unknown, A = PackedArray<T>> extends IndexedSequence<T, A> {
  /** O(n). */
  constructor(items?: Iterable<T> | null, options?: StorageOptions<T, A>) {
    super('Vector', items, options);
  }

  static {
    defineTag(this.prototype, 'Vector');
  }

  /** How many elements fit before it must grow. Only `clear()` and `shrinkToFit()` lower it. O(1). */
  get capacity(): number {
    return ringOf(this).capacity;
  }

  /** Makes `capacity` at least this. It grows by half or more, so that small steps are amortized. O(n). */
  reserve(capacity: number): void {
    const ring = ringOf(this);
    checkIndex(capacity, 'The capacity', MAX_SIZE);
    ring.reserve(capacity);
  }

  /** The count, sum, least and greatest of the elements that are numbers. O(n), native if packed. */
  stats(): Stats {
    return ringOf(this).stats();
  }
}
