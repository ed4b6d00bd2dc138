import { typeError } from '../errors.js';
import type { ParsedOrder } from '../keys/order.js';
import type { Source } from './column.js';
import { BACKWARD, UPPER } from './layout.js';
import { missedAt, rankOf, Tree } from './tree.js';
import { scratch, type Window } from './window.js';

/**
 * A tree with an order: all the state of a sorted container. A *sort key* is what the order
 * compares: the result of `by`, or else the key itself.
 */
export abstract class Store extends Tree {
  /** How many calls of `by` or `compare` are under way. */
  protected busy = 0;

  abstract get order(): ParsedOrder;

  /** An empty store of the same shape and order. */
  abstract emptyLike(): Store;

  /** Runs `by`. The result is not yet checked. */
  abstract sortKeyOf(key: unknown): unknown;

  /** A checked copy of a sort key, for keeping or for using twice. */
  abstract pin(sortKey: unknown): unknown;

  /** Whether the order takes two keys for the same. */
  abstract sameKey(a: unknown, b: unknown): boolean;

  /** Whether the key is there. If so the first such element's value is in the cell `ROW`. */
  abstract find(sortKey: unknown): boolean;

  /**
   * Searches for the lower bound, or with `UPPER` the upper, and returns a result for `rankOf`.
   * Only a lower bound is ever found. `BACKWARD` says that the element before is wanted next.
   * A bad key throws, or if `lenient` is not found at rank 0.
   */
  abstract seek(sortKey: unknown, flags: number, lenient: boolean): number;

  /** Whether it inserted. If not, and without `overwrite`, the present value is in `ROW`. */
  abstract put(sortKey: unknown, key: unknown, value: unknown, overwrite: boolean): boolean;

  /** As `put` without `overwrite`. Returns a result for `rankOf`: missed, if the element is new. */
  abstract insert(sortKey: unknown, key: unknown, value: unknown): number;

  /** Erases a unique key, and says whether it was there. */
  abstract remove(sortKey: unknown): boolean;

  /** Calls `use` for each stretch of the keys, with a cell for each at `CHUNK`. */
  abstract lookUpAll(keys: Source, use: (first: number, count: number) => void): void;

  bound(sortKey: unknown, flags: number): number {
    return rankOf(this.seek(sortKey, flags, false));
  }

  /** The element at the bound that `seek` would find, or with `BACKWARD` before it. */
  neighbour(sortKey: unknown, flags: number): unknown {
    const rank = this.bound(sortKey, flags);
    return this.elementAt(flags & BACKWARD ? rank - 1 : rank);
  }

  /** The ranks that a key takes up. They are equal if it is absent or no key at all. */
  ranksOf(sortKey: unknown): [from: number, to: number] {
    const from = this.seek(sortKey, 0, true);
    if (from < 0) return [0, 0];
    return [
      from,
      this.shape.multi ? Math.max(from, rankOf(this.seek(sortKey, UPPER, true))) : from + 1,
    ];
  }

  /** Searches for the very element that had this sort key and serial. */
  locate(sortKey: unknown, serial: number): number {
    const first = this.seek(sortKey, 0, false);
    if (first < 0 || !this.shape.multi) return first;
    this.fetch(first);
    const firstSerial = this.serialIn(scratch, 0);
    if (serial <= firstSerial) return serial === firstSerial ? first : missedAt(first);
    return this.seekSerial(first, this.bound(sortKey, UPPER), serial);
  }

  /** Where an iterator left off. Unlike a cursor, it does not follow an element that has moved. */
  locateVisited(sortKey: unknown, serial: number): number {
    return this.locate(sortKey, serial);
  }

  /** What a position should keep in place of the sort key, if that will not find an element again. */
  markIn?(window: Window, index: number): unknown;

  clone(): Store {
    const copy = this.emptyLike();
    copy.copyFrom(this);
    return copy;
  }

  hasOrderOf(other: Store): boolean {
    const { by, compare } = other.order;
    return this.order.by === by && this.order.compare === compare;
  }

  override writeValue(window: Window, index: number, value: unknown): void {
    this.checkIdle();
    super.writeValue(window, index, value);
  }

  override eraseRanks(from: number, to: number): void {
    this.checkIdle();
    super.eraseRanks(from, to);
  }

  override clear(): void {
    this.checkIdle();
    super.clear();
  }

  checkIdle(): void {
    if (this.busy !== 0) throw reentrantError();
  }
}

export function reentrantError(): TypeError {
  return typeError(
    'ERR_REENTRANT',
    '`by` or `compare` may not change the container that it orders',
  );
}
