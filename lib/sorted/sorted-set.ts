import type { Store } from '../bridge/store.js';
import { defineTag } from '../builtins.js';
import { receiverError } from '../errors.js';
import type { Column, LoadOptions, LoadOptionsWithBy } from '../keyed/column-types.js';
import { fillWithKeys } from '../keyed/fill.js';
import type { SetLike } from '../keyed/set-like.js';
import { putMany } from '../keyed/store-columns.js';
import type { Key, NeedsOrderUnlessKey, Order } from '../keys/key.js';
import * as algebra from './algebra.js';
import { construct, storeOf, withStore } from './container.js';
import { SortedKeys } from './keys.js';
import { SET } from './kinds.js';
import { loadAsync, shortcutFor } from './load.js';

function setStoreOf(container: unknown): Store {
  const store = storeOf(container);
  if (!store.shape.hasValues && !store.shape.multi) return store;
  throw receiverError('a SortedSet', container);
}

function setOver<K>(store: Store): SortedSet<K> {
  return withStore(new SortedSet(), store) as unknown as SortedSet<K>;
}

/**
 * A `Set` that keeps its keys in order, off the JavaScript heap.
 *
 * Set algebra gives a new `SortedSet` in this one's order. With another `SortedSet` in the same
 * native order it takes at most O(n + m); with any other set-like, a look-up for each key.
 */
export class SortedSet<K = Key> extends SortedKeys<K> {
  /** A set in the given order. Of equal keys the first stays. O(n log n). */
  constructor(keys: Iterable<K> | null | undefined, order: Order<K>);
  /** A set in the natural order of {@link Key}. O(n log n). */
  constructor(keys?: Iterable<K> | null, order?: Order<K>, ...check: NeedsOrderUnlessKey<K>);
  constructor(...[keys, order]: unknown[]) {
    super(SET.open(order));
    fillWithKeys(this, keys, shortcut);
  }

  static {
    defineTag(this.prototype, 'SortedSet');
  }

  /** Sorts natively and builds bottom-up. Of equal keys the first stays. O(n log n), or O(n) if in order. */
  static fromColumns<K extends Key>(keys: Column<K>): SortedSet<K>;
  static fromColumns<K>(keys: Column<K>, order: Order<K>): SortedSet<K>;
  static fromColumns(keys: unknown, order?: unknown): unknown {
    return construct(this ?? SortedSet, putMany(SET.open(order), keys, undefined));
  }

  /** As `fromColumns`, off the event loop. Do not change the columns until it settles. */
  static fromColumnsAsync<K extends Key>(
    keys: Column<K>,
    options?: LoadOptions<K>,
  ): Promise<SortedSet<K>>;
  static fromColumnsAsync<K>(keys: Column<K>, options: LoadOptionsWithBy<K>): Promise<SortedSet<K>>;
  static async fromColumnsAsync(keys: unknown, options?: unknown): Promise<unknown> {
    return construct(this ?? SortedSet, await loadAsync(SET, keys, undefined, options));
  }

  /** Erases the key, and says whether it was present. O(log n). */
  delete(key: K): boolean {
    const store = setStoreOf(this);
    return store.remove(store.sortKeyOf(key));
  }

  /** The keys in either set. O(n + m). */
  union<U>(other: SetLike<U>): SortedSet<K | U> {
    return setOver(algebra.union(setStoreOf(this), other));
  }

  /** The keys in both sets. O(n + m). */
  intersection<U>(other: SetLike<U>): SortedSet<K & U> {
    return setOver(algebra.intersection(setStoreOf(this), other));
  }

  /** The keys that `other` lacks. O(n + m). */
  difference(other: SetLike<unknown>): SortedSet<K> {
    return setOver(algebra.difference(setStoreOf(this), other));
  }

  /** The keys in exactly one of the sets. O(n + m). */
  symmetricDifference<U>(other: SetLike<U>): SortedSet<K | U> {
    return setOver(algebra.symmetricDifference(setStoreOf(this), other));
  }

  /** Whether `other` has every key of this set. O(n + m). */
  isSubsetOf(other: SetLike<unknown>): boolean {
    return algebra.isSubsetOf(setStoreOf(this), other);
  }

  /** Whether this set has every key of `other`. O(n + m). */
  isSupersetOf(other: SetLike<unknown>): boolean {
    return algebra.isSupersetOf(setStoreOf(this), other);
  }

  /** Whether the sets have no key in common. O(n + m). */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    return algebra.isDisjointFrom(setStoreOf(this), other);
  }
}

const shortcut = shortcutFor(SortedSet.prototype, 'add');
