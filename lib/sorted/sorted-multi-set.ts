import { defineTag } from '../builtins.js';
import type { Column, LoadOptions, LoadOptionsWithBy } from '../keyed/column-types.js';
import { fillWithKeys } from '../keyed/fill.js';
import { putMany } from '../keyed/store-columns.js';
import type { Key, NeedsOrderUnlessKey, Order } from '../keys/key.js';
import { construct, deleteAll } from './container.js';
import { keyStoreOf, SortedKeys } from './keys.js';
import { MULTI_SET } from './kinds.js';
import { loadAsync, shortcutFor } from './load.js';

/** A sorted set that may hold a key many times. Equal keys stay in the order of their insertion. */
export class SortedMultiSet<K = Key> extends SortedKeys<K> {
  /** A multiset of every key, in the given order. O(n log n). */
  constructor(keys: Iterable<K> | null | undefined, order: Order<K>);
  /** A multiset of every key, in the natural order of {@link Key}. O(n log n). */
  constructor(keys?: Iterable<K> | null, order?: Order<K>, ...check: NeedsOrderUnlessKey<K>);
  constructor(...[keys, order]: unknown[]) {
    super(MULTI_SET.open(order));
    fillWithKeys(this, keys, shortcut);
  }

  static {
    defineTag(this.prototype, 'SortedMultiSet');
  }

  /** Sorts natively and builds bottom-up. Duplicates keep their order. O(n log n), or O(n) if in order. */
  static fromColumns<K extends Key>(keys: Column<K>): SortedMultiSet<K>;
  static fromColumns<K>(keys: Column<K>, order: Order<K>): SortedMultiSet<K>;
  static fromColumns(keys: unknown, order?: unknown): unknown {
    return construct(this ?? SortedMultiSet, putMany(MULTI_SET.open(order), keys, undefined));
  }

  /** As `fromColumns`, off the event loop. Do not change the columns until it settles. */
  static fromColumnsAsync<K extends Key>(
    keys: Column<K>,
    options?: LoadOptions<K>,
  ): Promise<SortedMultiSet<K>>;
  static fromColumnsAsync<K>(
    keys: Column<K>,
    options: LoadOptionsWithBy<K>,
  ): Promise<SortedMultiSet<K>>;
  static async fromColumnsAsync(keys: unknown, options?: unknown): Promise<unknown> {
    return construct(this ?? SortedMultiSet, await loadAsync(MULTI_SET, keys, undefined, options));
  }

  /** Erases all keys equal to this one, and returns how many. O(log n), plus freeing them. */
  delete(key: K): number {
    return deleteAll(keyStoreOf(this), key);
  }
}

const shortcut = shortcutFor(SortedMultiSet.prototype, 'add');
