import type { HashStore } from '../bridge/hash-store.js';
import { ROW } from '../bridge/layout.js';
import { aliasMethod, defineTag } from '../builtins.js';
import { checkFunction } from '../checks.js';
import type { MapCursor } from '../cursors/types.js';
import { receiverError } from '../errors.js';
import type { Column, Columns, ColumnTypes } from '../keyed/column-types.js';
import { getMany } from '../keyed/columns.js';
import { fillWithEntries } from '../keyed/fill.js';
import { ENTRIES, iterate, KEYS, VALUES } from '../keyed/iterator.js';
import { getOrCompute, groupInto, insert } from '../keyed/members.js';
import { Position } from '../keyed/position.js';
import { accumulate, putMany, toColumns } from '../keyed/store-columns.js';
import type { Key, NeedsOrderUnlessKey } from '../keys/key.js';
import { construct, HashContainer, type HashOptions, openStore, storeOf } from './container.js';

function mapStoreOf(container: unknown): HashStore {
  const store = storeOf(container);
  if (store.shape.hasValues) return store;
  throw receiverError('a HashMap', container);
}

/**
 * A `Map` off the JavaScript heap, whose keys are equal by value and which has no limit at 2^24.
 *
 * @example
 * const cells = new HashMap([[[3, 4], 'wall']]);
 * cells.get([3, 4]); // 'wall'
 */
export class HashMap<K = Key, V = unknown> extends HashContainer<K, V, [K, V], MapCursor<K, V>> {
  /** A map whose keys are told apart by `by`. A later entry overwrites an equal key's value. O(n). */
  constructor(entries: Iterable<readonly [K, V]> | null | undefined, options: HashOptions<K>);
  /** A map whose keys are each a {@link Key}. O(n). */
  constructor(
    entries?: Iterable<readonly [K, V]> | null,
    options?: HashOptions<K>,
    ...check: NeedsOrderUnlessKey<K>
  );
  constructor(...[entries, options]: unknown[]) {
    super(openStore(true, options));
    fillWithEntries(this, 'set', entries);
  }

  static {
    defineTag(this.prototype, 'HashMap');
    aliasMethod(this.prototype, Symbol.iterator, 'entries');
  }

  /** A map of the rows of two columns, as `setMany` would put them in. O(n), in a batch. */
  static fromColumns<K extends Key, V>(keys: Column<K>, values: Column<V>): HashMap<K, V>;
  static fromColumns<K, V>(
    keys: Column<K>,
    values: Column<V>,
    options: HashOptions<K>,
  ): HashMap<K, V>;
  static fromColumns(keys: unknown, values: unknown, options?: unknown): unknown {
    const store = openStore(true, options);
    putMany(store, keys, values);
    return construct(this ?? HashMap, store);
  }

  /** Groups items by the key that `keyOf` gives each, as `Map.groupBy` does. O(n). */
  static groupBy<K extends Key, T>(
    items: Iterable<T>,
    keyOf: (item: T, index: number) => K,
  ): HashMap<K, T[]>;
  static groupBy<K, T>(
    items: Iterable<T>,
    keyOf: (item: T, index: number) => K,
    options: HashOptions<K>,
  ): HashMap<K, T[]>;
  static groupBy<K, T>(
    items: Iterable<T>,
    keyOf: (item: T, index: number) => K,
    ...[options]: unknown[]
  ): unknown {
    const groups = openStore(true, options);
    groupInto(groups, items, keyOf);
    return construct(HashMap, groups);
  }

  /** The key's value, or `undefined`. O(1). */
  get(key: K): V | undefined {
    const store = mapStoreOf(this);
    return store.find(store.sortKeyOf(key)) ? (store.readCell(ROW) as V) : undefined;
  }

  /** Sets the key's value. A key that is present keeps its place; a new one goes last. O(1). */
  set(key: K, value: V): this {
    const store = mapStoreOf(this);
    store.put(store.sortKeyOf(key), key, value, true);
    return this;
  }

  /** Inserts without ever overwriting. Returns a cursor at the element and whether it is new. Costs as `find`. */
  insert(key: K, value: V): [cursor: MapCursor<K, V>, inserted: boolean] {
    return insert(mapStoreOf(this), key, value) as [MapCursor<K, V>, boolean];
  }

  /** The key's value, which is first set to `value` if the key is absent. O(1). */
  getOrInsert(key: K, value: V): V {
    const store = mapStoreOf(this);
    return store.put(store.sortKeyOf(key), key, value, false) ? value : (store.readCell(ROW) as V);
  }

  /** The key's value, which is first set to `compute(key)` if the key is absent. O(1). */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    const store = mapStoreOf(this);
    checkFunction(compute, 'The callback');
    return getOrCompute(store, key, compute as (key: unknown) => unknown) as V;
  }

  /** `get` for each key. O(m), in a batch. */
  getMany(keys: Column<K>): (V | undefined)[];
  /** Fills and returns `out`, with `missing` (or `NaN`) for an absent key. Values must be numbers. */
  getMany<Out extends Float64Array>(keys: Column<K>, out: Out, missing?: number): Out;
  getMany(keys: Column<K>, out?: Float64Array, missing = NaN): unknown {
    return getMany(mapStoreOf(this), keys, out, missing);
  }

  /** Does what a loop of `set` would or, if a row is bad, nothing. O(m), in a batch. */
  setMany(keys: Column<K>, values: Column<V>): this {
    putMany(mapStoreOf(this), keys, values);
    return this;
  }

  /**
   * Adds each amount (by default 1) to its key's value, which starts at 0: counts and group sums.
   * If an amount or such a value is not a number, nothing changes. O(m), in a batch.
   */
  accumulate(keys: Column<K>, amounts: Column<number> | number = 1): this {
    accumulate(mapStoreOf(this), keys, amounts);
    return this;
  }

  /** The keys and the values, as arrays or as the typed arrays named. Throws if one does not fit. O(n). */
  toColumns<Types extends ColumnTypes = object>(types?: Types): Columns<Types, K, V> {
    return toColumns(mapStoreOf(this), undefined, 1, types) as Columns<Types, K, V>;
  }

  /** A live iterator over the keys, oldest first. O(1) a step. */
  keys(): MapIterator<K> {
    return iterate(new Position(mapStoreOf(this), undefined, 1), KEYS);
  }

  /** A live iterator over the values, oldest key first. O(1) a step. */
  values(): MapIterator<V> {
    return iterate(new Position(mapStoreOf(this), undefined, 1), VALUES);
  }

  /** A live iterator over the `[key, value]` pairs, oldest first. O(1) a step. */
  entries(): MapIterator<[K, V]> {
    return iterate(new Position(mapStoreOf(this), undefined, 1), ENTRIES);
  }

  /** The same as `entries`. */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }
}
