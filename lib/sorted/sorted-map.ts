import { ROW } from '../bridge/layout.js';
import type { Store } from '../bridge/store.js';
import { defineTag } from '../builtins.js';
import { checkFunction } from '../checks.js';
import { receiverError } from '../errors.js';
import type { Column, LoadOptions, LoadOptionsWithBy } from '../keyed/column-types.js';
import { fillWithEntries, forEachEntry } from '../keyed/fill.js';
import { getOrCompute, groupInto } from '../keyed/members.js';
import type { SetLike } from '../keyed/set-like.js';
import { accumulate, putMany } from '../keyed/store-columns.js';
import type { Key, NeedsOrderUnlessKey, Order } from '../keys/key.js';
import { difference, entriesTwin, intersection, type Merge, unionOfMaps } from './algebra.js';
import type { Change } from './change.js';
import { construct, storeOf, withStore } from './container.js';
import { changes } from './diff.js';
import { MAP } from './kinds.js';
import { loadAsync, shortcutFor } from './load.js';
import { SortedPairs } from './pairs.js';

function mapStoreOf(container: unknown): Store {
  const store = storeOf(container);
  if (store.shape.hasValues && !store.shape.multi) return store;
  throw receiverError('a SortedMap', container);
}

function mapOver<K, V>(store: Store): SortedMap<K, V> {
  return withStore(new SortedMap(), store) as unknown as SortedMap<K, V>;
}

/**
 * A `Map` that keeps its keys in order, off the JavaScript heap.
 *
 * @example
 * const prices = new SortedMap([[30, 'c'], [10, 'a']]);
 * prices.floor(25); // [10, 'a']
 */
export class SortedMap<K = Key, V = unknown> extends SortedPairs<K, V> {
  /** A map in the given order. A later entry overwrites an equal key's value. O(n log n). */
  constructor(entries: Iterable<readonly [K, V]> | null | undefined, order: Order<K>);
  /** A map in the natural order of {@link Key}. O(n log n). */
  constructor(
    entries?: Iterable<readonly [K, V]> | null,
    order?: Order<K>,
    ...check: NeedsOrderUnlessKey<K>
  );
  constructor(...[entries, order]: unknown[]) {
    super(MAP.open(order));
    fillWithEntries(this, 'set', entries, shortcut);
  }

  static {
    defineTag(this.prototype, 'SortedMap');
  }

  /** Sorts natively and builds bottom-up. A later duplicate wins. O(n log n), or O(n) if in order. */
  static fromColumns<K extends Key, V>(keys: Column<K>, values: Column<V>): SortedMap<K, V>;
  static fromColumns<K, V>(keys: Column<K>, values: Column<V>, order: Order<K>): SortedMap<K, V>;
  static fromColumns(keys: unknown, values: unknown, order?: unknown): unknown {
    return construct(this ?? SortedMap, putMany(MAP.open(order), keys, values));
  }

  /** As `fromColumns`, off the event loop. Do not change the columns until it settles. */
  static fromColumnsAsync<K extends Key, V>(
    keys: Column<K>,
    values: Column<V>,
    options?: LoadOptions<K>,
  ): Promise<SortedMap<K, V>>;
  static fromColumnsAsync<K, V>(
    keys: Column<K>,
    values: Column<V>,
    options: LoadOptionsWithBy<K>,
  ): Promise<SortedMap<K, V>>;
  static async fromColumnsAsync(
    keys: unknown,
    values: unknown,
    options?: unknown,
  ): Promise<unknown> {
    return construct(this ?? SortedMap, await loadAsync(MAP, keys, values, options));
  }

  /** Groups items by the key that `keyOf` gives each, as `Map.groupBy` does. O(n log n). */
  static groupBy<K extends Key, T>(
    items: Iterable<T>,
    keyOf: (item: T, index: number) => K,
  ): SortedMap<K, T[]>;
  static groupBy<K, T>(
    items: Iterable<T>,
    keyOf: (item: T, index: number) => K,
    order: Order<K>,
  ): SortedMap<K, T[]>;
  static groupBy<K, T>(
    items: Iterable<T>,
    keyOf: (item: T, index: number) => K,
    ...[order]: unknown[]
  ): SortedMap<K, T[]> {
    return mapOver(groupInto(MAP.open(order), items, keyOf));
  }

  /** Sets the key's value. A key that is present stays, and only its value changes. O(log n). */
  set(key: K, value: V): this {
    const store = mapStoreOf(this);
    store.put(store.sortKeyOf(key), key, value, true);
    return this;
  }

  /** Erases the key, and says whether it was present. O(log n). */
  delete(key: K): boolean {
    const store = mapStoreOf(this);
    return store.remove(store.sortKeyOf(key));
  }

  /** The key's value, which is first set to `value` if the key is absent. O(log n). */
  getOrInsert(key: K, value: V): V {
    const store = mapStoreOf(this);
    return store.put(store.sortKeyOf(key), key, value, false) ? value : (store.readCell(ROW) as V);
  }

  /** The key's value, which is first set to `compute(key)` if the key is absent. O(log n). */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    const store = mapStoreOf(this);
    checkFunction(compute, 'The callback');
    return getOrCompute(store, key, compute as (key: unknown) => unknown) as V;
  }

  /**
   * Adds each amount (by default 1) to its key's value, which starts at 0: counts and group sums.
   * If an amount or such a value is not a number, nothing changes. Costs as `setMany`.
   */
  accumulate(keys: Column<K>, amounts: Column<number> | number = 1): this {
    accumulate(mapStoreOf(this), keys, amounts);
    return this;
  }

  /**
   * A new map with the entries of both. For a key in both it holds what `merge` returns, or else
   * the value from `other`. O(n + m) for a `SortedMap` in the same native order, else O(m log n).
   */
  union(
    other: Iterable<readonly [K, V]>,
    merge?: (mine: V, theirs: V, key: K) => V,
  ): SortedMap<K, V> {
    const store = mapStoreOf(this);
    if (merge !== undefined) checkFunction(merge, '`merge`');
    return mapOver(unionOfMaps(store, other, merge as Merge | undefined));
  }

  /** A new map with the entries whose keys `other` has too. Costs as `union`, or less. */
  intersection(other: SetLike<K>): SortedMap<K, V> {
    return mapOver(intersection(mapStoreOf(this), other));
  }

  /** A new map with the entries whose keys `other` lacks. Costs as `union`, or less. */
  difference(other: SetLike<K>): SortedMap<K, V> {
    return mapOver(difference(mapStoreOf(this), other));
  }

  /**
   * The changes that lead from this map to `other`, as both are now, in key order. Between clones
   * it costs in proportion to what changed; otherwise O(n + m).
   */
  diff(other: Iterable<readonly [K, V]>): MapIterator<Change<K, V>> {
    const store = mapStoreOf(this);
    const twin = entriesTwin(store, other);
    if (twin !== undefined) return changes(store, twin) as MapIterator<Change<K, V>>;
    const loaded = store.emptyLike();
    forEachEntry(other, (key, value) => loaded.put(loaded.sortKeyOf(key), key, value, true));
    const found = changes(store, loaded);
    loaded.clear();
    return found as MapIterator<Change<K, V>>;
  }
}

const shortcut = shortcutFor(SortedMap.prototype, 'set');
