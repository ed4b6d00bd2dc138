import type { Store } from '../bridge/store.js';
import { aliasMethod } from '../builtins.js';
import type { Cursor } from '../cursors/types.js';
import { receiverError } from '../errors.js';
import type { Column, ColumnTypes, KeyColumns } from '../keyed/column-types.js';
import { ENTRIES, iterate, KEYS } from '../keyed/iterator.js';
import { insert } from '../keyed/members.js';
import { Position } from '../keyed/position.js';
import { putMany, toColumns } from '../keyed/store-columns.js';
import { SortedContainer, storeOf } from './container.js';

/** @internal */
export function keyStoreOf(container: unknown): Store {
  const store = storeOf(container);
  if (!store.shape.hasValues) return store;
  throw receiverError('a sorted set', container);
}

/** What `SortedSet` and `SortedMultiSet` share. */
export abstract class SortedKeys<K> extends SortedContainer<K, K, K, Cursor<K>> {
  static {
    aliasMethod(this.prototype, 'keys', 'values');
    aliasMethod(this.prototype, Symbol.iterator, 'values');
  }

  /** Adds a key. A set ignores one that is present; a multiset puts it after its equals. O(log n). */
  add(key: K): this {
    const store = keyStoreOf(this);
    store.put(store.sortKeyOf(key), key, undefined, false);
    return this;
  }

  /** Adds every key or, if one is bad, none. O(m log n), or O(n + m log m) for a large batch. */
  addMany(keys: Column<K>): this {
    putMany(keyStoreOf(this), keys, undefined);
    return this;
  }

  /** The keys, as an array or as the typed array named. Throws if one does not fit. O(n). */
  toColumns<Types extends Pick<ColumnTypes, 'keys'> = object>(types?: Types): KeyColumns<Types, K> {
    return toColumns(keyStoreOf(this), undefined, 1, types) as KeyColumns<Types, K>;
  }

  /** As `add`, but returns a cursor at the element and whether it is new. O(log n). */
  insert(key: K): [cursor: Cursor<K>, inserted: boolean] {
    return insert(keyStoreOf(this), key, undefined) as [Cursor<K>, boolean];
  }

  /** A live iterator over the keys, in order. O(1) a step. */
  values(): SetIterator<K> {
    return iterate(new Position(keyStoreOf(this), undefined, 1), KEYS);
  }

  /** The same as `values`. */
  keys(): SetIterator<K> {
    return this.values();
  }

  /** A live iterator over `[key, key]` pairs, as on `Set`. O(1) a step. */
  entries(): SetIterator<[K, K]> {
    return iterate(new Position(keyStoreOf(this), undefined, 1), ENTRIES);
  }

  /** The same as `values`. */
  [Symbol.iterator](): SetIterator<K> {
    return this.values();
  }
}
