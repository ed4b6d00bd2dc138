import { defineTag } from '../builtins.js';
import { fillWithKeys } from '../keyed/fill.js';
import type { Key, NeedsOrderUnlessKey, Order } from '../keys/key.js';
import { deleteAll } from './container.js';
import { keyStoreOf, SortedKeys } from './keys.js';
import { MULTI_SET } from './kinds.js';

/** A sorted set that may hold a key many times. Equal keys stay in the order of their insertion. */
export class SortedMultiSet<K = Key> extends SortedKeys<K> {
  /** A multiset of every key, in the given order. O(n log n). */
  constructor(keys: Iterable<K> | null | undefined, order: Order<K>);
  /** A multiset of every key, in the natural order of {@link Key}. O(n log n). */
  constructor(keys?: Iterable<K> | null, order?: Order<K>, ...check: NeedsOrderUnlessKey<K>);
  constructor(...[keys, order]: unknown[]) {
    super(MULTI_SET.open(order));
    fillWithKeys(this, keys);
  }

  static {
    defineTag(this.prototype, 'SortedMultiSet');
  }

  /** Erases all keys equal to this one, and returns how many. O(log n), plus freeing them. */
  delete(key: K): number {
    return deleteAll(keyStoreOf(this), key);
  }
}
