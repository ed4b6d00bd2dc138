import type { HashStore } from '../bridge/hash-store.js';
import { aliasMethod, defineTag } from '../builtins.js';
import type { Cursor } from '../cursors/types.js';
import { receiverError } from '../errors.js';
import * as algebra from '../keyed/algebra.js';
import type { Column, ColumnTypes, KeyColumns } from '../keyed/column-types.js';
import { fillWithKeys } from '../keyed/fill.js';
import { ENTRIES, iterate, KEYS } from '../keyed/iterator.js';
import { insert } from '../keyed/members.js';
import { Position } from '../keyed/position.js';
import { type SetLike, SetRecord } from '../keyed/set-like.js';
import { putMany, toColumns } from '../keyed/store-columns.js';
import { StoreTable } from '../keyed/store-table.js';
import type { Key, NeedsOrderUnlessKey } from '../keys/key.js';
import { construct, HashContainer, type HashOptions, openStore, storeOf } from './container.js';

function setStoreOf(container: unknown): HashStore {
  const store = storeOf(container);
  if (!store.shape.hasValues) return store;
  throw receiverError('a HashSet', container);
}

function tableOf(container: unknown): StoreTable {
  return new StoreTable(setStoreOf(container));
}

function setOver<K>({ store }: StoreTable): HashSet<K> {
  return construct(HashSet, store as HashStore) as HashSet<K>;
}

/** A `Set` off the JavaScript heap, whose keys are equal by value and which has no limit at 2^24. */
export class HashSet<K = Key> extends HashContainer<K, K, K, Cursor<K>> {
  /** A set whose keys are told apart by `by`. Of equal keys the first stays. O(n). */
  constructor(keys: Iterable<K> | null | undefined, options: HashOptions<K>);
  /** A set whose keys are each a {@link Key}. O(n). */
  constructor(
    keys?: Iterable<K> | null,
    options?: HashOptions<K>,
    ...check: NeedsOrderUnlessKey<K>
  );
  constructor(...[keys, options]: unknown[]) {
    super(openStore(false, options));
    fillWithKeys(this, keys);
  }

  static {
    defineTag(this.prototype, 'HashSet');
    aliasMethod(this.prototype, 'keys', 'values');
    aliasMethod(this.prototype, Symbol.iterator, 'values');
  }

  /** The distinct keys of a column, in the order of their first appearance. O(n), in a batch. */
  static fromColumns<K extends Key>(keys: Column<K>): HashSet<K>;
  static fromColumns<K>(keys: Column<K>, options: HashOptions<K>): HashSet<K>;
  static fromColumns(keys: unknown, options?: unknown): unknown {
    const store = openStore(false, options);
    putMany(store, keys, undefined);
    return construct(this ?? HashSet, store);
  }

  /** Adds a key at the end, unless it is present. O(1). */
  add(key: K): this {
    const store = setStoreOf(this);
    store.put(store.sortKeyOf(key), key, undefined, false);
    return this;
  }

  /** Adds every key or, if one is bad, none. O(m), in a batch. */
  addMany(keys: Column<K>): this {
    putMany(setStoreOf(this), keys, undefined);
    return this;
  }

  /** As `add`, but returns a cursor at the element and whether it is new. Costs as `find`. */
  insert(key: K): [cursor: Cursor<K>, inserted: boolean] {
    return insert(setStoreOf(this), key, undefined) as [Cursor<K>, boolean];
  }

  /** The keys, as an array or as the typed array named. Throws if one does not fit. O(n). */
  toColumns<Types extends Pick<ColumnTypes, 'keys'> = object>(types?: Types): KeyColumns<Types, K> {
    return toColumns(setStoreOf(this), undefined, 1, types) as KeyColumns<Types, K>;
  }

  /** A live iterator over the keys, oldest first. O(1) a step. */
  values(): SetIterator<K> {
    return iterate(new Position(setStoreOf(this), undefined, 1), KEYS);
  }

  /** The same as `values`. */
  keys(): SetIterator<K> {
    return this.values();
  }

  /** A live iterator over `[key, key]` pairs, as on `Set`. O(1) a step. */
  entries(): SetIterator<[K, K]> {
    return iterate(new Position(setStoreOf(this), undefined, 1), ENTRIES);
  }

  /** The same as `values`. */
  [Symbol.iterator](): SetIterator<K> {
    return this.values();
  }

  /** The keys of this set, then the new ones of `other`. O(n + m). */
  union<U>(other: SetLike<U>): HashSet<K | U> {
    return setOver(algebra.union(tableOf(this), new SetRecord(other)));
  }

  /** The keys in both sets, in the order of the smaller. O(min(n, m)). */
  intersection<U>(other: SetLike<U>): HashSet<K & U> {
    return setOver(algebra.intersection(tableOf(this), new SetRecord(other)));
  }

  /** The keys that `other` lacks. O(n). */
  difference(other: SetLike<unknown>): HashSet<K> {
    return setOver(algebra.difference(tableOf(this), new SetRecord(other)));
  }

  /** The keys in exactly one of the sets. O(n + m). */
  symmetricDifference<U>(other: SetLike<U>): HashSet<K | U> {
    return setOver(algebra.symmetricDifference(tableOf(this), new SetRecord(other)));
  }

  /** Whether `other` has every key of this set. O(n). */
  isSubsetOf(other: SetLike<unknown>): boolean {
    return algebra.isSubsetOf(tableOf(this), new SetRecord(other));
  }

  /** Whether this set has every key of `other`. O(m). */
  isSupersetOf(other: SetLike<unknown>): boolean {
    return algebra.isSupersetOf(tableOf(this), new SetRecord(other));
  }

  /** Whether the sets have no key in common. O(min(n, m)). */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    return algebra.isDisjointFrom(tableOf(this), new SetRecord(other));
  }
}
