import { ROW } from '../bridge/layout.js';
import type { Store } from '../bridge/store.js';
import { aliasMethod } from '../builtins.js';
import type { MapCursor } from '../cursors/types.js';
import { receiverError } from '../errors.js';
import type { Column, Columns, ColumnTypes } from '../keyed/column-types.js';
import { getMany } from '../keyed/columns.js';
import { ENTRIES, iterate, KEYS, VALUES } from '../keyed/iterator.js';
import { insert } from '../keyed/members.js';
import { Position } from '../keyed/position.js';
import { putMany, toColumns } from '../keyed/store-columns.js';
import { SortedContainer, storeOf } from './container.js';

function pairStoreOf(container: unknown): Store {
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

  /** `get` for each key. O(m log n), in a batch. */
  getMany(keys: Column<K>): (V | undefined)[];
  /** Fills and returns `out`, with `missing` (or `NaN`) for an absent key. Values must be numbers. */
  getMany<Out extends Float64Array>(keys: Column<K>, out: Out, missing?: number): Out;
  getMany(keys: Column<K>, out?: Float64Array, missing = NaN): unknown {
    return getMany(pairStoreOf(this), keys, out, missing);
  }

  /**
   * Puts in every row or, if one is bad, none. In a map a later duplicate wins; a multimap keeps
   * them all. O(m log n), or O(n + m log m) for a large batch.
   */
  setMany(keys: Column<K>, values: Column<V>): this {
    putMany(pairStoreOf(this), keys, values);
    return this;
  }

  /**
   * The keys and the values, as arrays or as the typed arrays named. Throws if an element does not
   * fit its type exactly, though `Float32Array` rounds. O(n).
   */
  toColumns<Types extends ColumnTypes = object>(types?: Types): Columns<Types, K, V> {
    return toColumns(pairStoreOf(this), undefined, 1, types) as Columns<Types, K, V>;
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
