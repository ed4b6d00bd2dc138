import { ROW } from '../bridge/layout.js';
import type { Store } from '../bridge/store.js';
import { aliasMethod } from '../builtins.js';
import type { MapCursor } from '../cursors/types.js';
import { receiverError } from '../errors.js';
import { insert, SortedContainer, storeOf } from './container.js';
import { ENTRIES, iterate, KEYS, VALUES } from './iterator.js';
import { Position } from './position.js';

/** @internal */
export function pairStoreOf(container: unknown): Store {
  const store = storeOf(container);
  if (store.shape.hasValues) return store;
  throw receiverError('a sorted map', container);
}

/** What `SortedMap` and `SortedMultiMap` share. */
export abstract class SortedPairs<K, V> extends SortedContainer<K, V, [K, V], MapCursor<K, V>> {
  static {
    aliasMethod(this.prototype, Symbol.iterator, 'entries');
  }

  /** The value of the first element with this key, or `undefined`. O(log n). */
  get(key: K): V | undefined {
    const store = pairStoreOf(this);
    return store.find(store.sortKeyOf(key)) ? (store.readCell(ROW) as V) : undefined;
  }

  /**
   * Inserts without ever overwriting. Returns a cursor at the element and whether it is new, which
   * in a multimap it always is. O(log n).
   */
  insert(key: K, value: V): [cursor: MapCursor<K, V>, inserted: boolean] {
    return insert(pairStoreOf(this), key, value) as [MapCursor<K, V>, boolean];
  }

  /** A live iterator over the keys, in order. O(1) a step. */
  keys(): MapIterator<K> {
    return iterate(new Position(pairStoreOf(this), undefined, 1), KEYS);
  }

  /** A live iterator over the values, in the order of their keys. O(1) a step. */
  values(): MapIterator<V> {
    return iterate(new Position(pairStoreOf(this), undefined, 1), VALUES);
  }

  /** A live iterator over the `[key, value]` pairs, in order. O(1) a step. */
  entries(): MapIterator<[K, V]> {
    return iterate(new Position(pairStoreOf(this), undefined, 1), ENTRIES);
  }

  /** The same as `entries`. */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }
}
