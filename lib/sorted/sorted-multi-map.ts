import { Reader } from '../bridge/reader.js';
import type { Store } from '../bridge/store.js';
import { defineTag } from '../builtins.js';
import { receiverError } from '../errors.js';
import type { Column, LoadOptions, LoadOptionsWithBy } from '../keyed/column-types.js';
import { fillWithEntries } from '../keyed/fill.js';
import { putMany } from '../keyed/store-columns.js';
import type { Key, NeedsOrderUnlessKey, Order } from '../keys/key.js';
import { arrayToFill } from '../limits.js';
import { construct, deleteAll, storeOf } from './container.js';
import { MULTI_MAP } from './kinds.js';
import { loadAsync, shortcutFor } from './load.js';
import { SortedPairs } from './pairs.js';

function multiMapStoreOf(container: unknown): Store {
  const store = storeOf(container);
  if (store.shape.hasValues && store.shape.multi) return store;
  throw receiverError('a SortedMultiMap', container);
}

/** A sorted map that may hold a key many times. Equal keys stay in the order of their insertion. */
export class SortedMultiMap<K = Key, V = unknown> extends SortedPairs<K, V> {
  /** A multimap of every entry, in the given order. O(n log n). */
  constructor(entries: Iterable<readonly [K, V]> | null | undefined, order: Order<K>);
  /** A multimap of every entry, in the natural order of {@link Key}. O(n log n). */
  constructor(
    entries?: Iterable<readonly [K, V]> | null,
    order?: Order<K>,
    ...check: NeedsOrderUnlessKey<K>
  );
  constructor(...[entries, order]: unknown[]) {
    super(MULTI_MAP.open(order));
    fillWithEntries(this, 'add', entries, shortcut);
  }

  static {
    defineTag(this.prototype, 'SortedMultiMap');
  }

  /** Sorts natively and builds bottom-up. Duplicates keep their order. O(n log n), or O(n) if in order. */
  static fromColumns<K extends Key, V>(keys: Column<K>, values: Column<V>): SortedMultiMap<K, V>;
  static fromColumns<K, V>(
    keys: Column<K>,
    values: Column<V>,
    order: Order<K>,
  ): SortedMultiMap<K, V>;
  static fromColumns(keys: unknown, values: unknown, order?: unknown): unknown {
    return construct(this ?? SortedMultiMap, putMany(MULTI_MAP.open(order), keys, values));
  }

  /** As `fromColumns`, off the event loop. Do not change the columns until it settles. */
  static fromColumnsAsync<K extends Key, V>(
    keys: Column<K>,
    values: Column<V>,
    options?: LoadOptions<K>,
  ): Promise<SortedMultiMap<K, V>>;
  static fromColumnsAsync<K, V>(
    keys: Column<K>,
    values: Column<V>,
    options: LoadOptionsWithBy<K>,
  ): Promise<SortedMultiMap<K, V>>;
  static async fromColumnsAsync(
    keys: unknown,
    values: unknown,
    options?: unknown,
  ): Promise<unknown> {
    return construct(this ?? SortedMultiMap, await loadAsync(MULTI_MAP, keys, values, options));
  }

  /** Inserts an element, after any with an equal key. O(log n). */
  add(key: K, value: V): this {
    const store = multiMapStoreOf(this);
    store.put(store.sortKeyOf(key), key, value, false);
    return this;
  }

  /** Inserts every row or, if one is bad, none: `setMany` under the name that matches `add`. */
  addMany(keys: Column<K>, values: Column<V>): this {
    putMany(multiMapStoreOf(this), keys, values);
    return this;
  }

  /** The values of all elements with this key, oldest first. O(log n + k). */
  getAll(key: K): V[] {
    const store = multiMapStoreOf(this);
    const [from, to] = store.ranksOf(store.sortKeyOf(key));
    const reader = new Reader(store);
    const values = arrayToFill(to - from);
    for (let rank = from; rank < to; rank++) values[rank - from] = reader.valueAt(rank);
    return values as V[];
  }

  /** Erases all elements with this key, and returns how many. O(log n), plus freeing them. */
  delete(key: K): number {
    return deleteAll(multiMapStoreOf(this), key);
  }
}

const shortcut = shortcutFor(SortedMultiMap.prototype, 'add');
