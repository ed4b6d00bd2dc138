import type { Cursor, ReverseCursor } from '../cursors/types.js';
import type { Directions, Key, PartialKey } from '../keys/key.js';
import type { PartialBounds, SortedRange } from '../sorted/range-types.js';

/** One index of a `MultiIndex`. With `unique`, no two records may have the same key in it. */
export type IndexDefinition<R> =
  | {
      readonly kind: 'hashed' | 'sorted';
      readonly by: (record: R) => Key;
      readonly unique?: boolean | undefined;
    }
  | { readonly kind: 'sequenced' };

/** How a keyed index gets its keys. A sparse one leaves out a record for which `by` gives `undefined`. */
type Keying<R> = { readonly unique?: boolean | undefined } & (
  | { readonly by: (record: R) => Key; readonly sparse?: boolean | undefined }
  | { readonly by: (record: R) => Key | undefined; readonly sparse: true }
);

/** An {@link IndexDefinition}, which may also be sparse, and if it is sorted have a direction. */
export type IndexOptions<R> =
  | IndexDefinition<R>
  | ({ readonly kind: 'hashed' } & Keying<R>)
  | ({ readonly kind: 'sorted' } & Keying<R> & Directions);

/** {@link IndexOptions} by name. */
export type IndexOptionsByName<R> = Readonly<Record<string, IndexOptions<R>>>;

/** The indexes of a `MultiIndex`, by name. */
export type IndexDefinitions<R> = Readonly<Record<string, IndexDefinition<R>>>;

/** A live view of the records in one index's order. */
export interface IndexView<R> extends Iterable<R> {
  /** The number of records. O(1). */
  readonly size: number;
  /** A live iterator. A record that moves further on is met again. O(1) a step. */
  [Symbol.iterator](): IterableIterator<R>;
  /** A cursor at the first record. O(log n). */
  begin(): Cursor<R>;
  /** The cursor past the last record. O(1). */
  end(): Cursor<R>;
  /** The records in an array. O(n). */
  toArray(): R[];
  /** The same as `toArray`, for `JSON.stringify`. */
  toJSON(): R[];
}

/** Look-ups by index key. The first three take O(1) in a hashed index, and all else O(log n). */
export interface KeyLookUps<R, K> {
  /** The first record with this key, or `undefined`. */
  get(key: K): R | undefined;
  /** Whether a record has this key. */
  has(key: K): boolean;
  /** How many records have this key. */
  count(key: K): number;
  /** All k records with this key, in the order in which they got it. Plus O(k). */
  getAll(key: K): R[];
  /** A cursor at the first record with this key, or `end()`. */
  find(key: K): Cursor<R>;
  /** The two cursors between which lie the records with this key. */
  equalRange(key: K): [first: Cursor<R>, last: Cursor<R>];
}

/** Look-ups by position, each in O(log n). */
export interface PositionLookUps<R> {
  /** The first record, or `undefined`. */
  first(): R | undefined;
  /** The last record, or `undefined`. */
  last(): R | undefined;
  /** The record at `index`, counted from the end if negative, or `undefined`. */
  at(index: number): R | undefined;
  /** A cursor at the last record, which walks backward. */
  rbegin(): ReverseCursor<Cursor<R>>;
  /** The backward cursor past the first record. */
  rend(): ReverseCursor<Cursor<R>>;
}

/** A unique one goes in the order of insertion. In any other, equal keys stand together. */
export interface HashedIndex<R, K = Key> extends IndexView<R>, KeyLookUps<R, K> {}

/** In the order of the keys. Each look-up takes O(log n). */
export interface SortedIndex<R, K = Key>
  extends IndexView<R>, KeyLookUps<R, K>, PositionLookUps<R> {
  /** The record with the largest key that is at most `key`, or `undefined`. */
  floor(key: K | PartialKey<K>): R | undefined;
  /** The record with the smallest key that is at least `key`, or `undefined`. */
  ceiling(key: K | PartialKey<K>): R | undefined;
  /** The record with the largest key below `key`, or `undefined`. */
  lower(key: K | PartialKey<K>): R | undefined;
  /** The record with the smallest key above `key`, or `undefined`. */
  higher(key: K | PartialKey<K>): R | undefined;
  /** How many records come before `key`. */
  rank(key: K | PartialKey<K>): number;
  /** A cursor at the first record whose key does not come before `key`, or `end()`. */
  lowerBound(key: K | PartialKey<K>): Cursor<R>;
  /** A cursor at the first record whose key comes after `key`, or `end()`. */
  upperBound(key: K | PartialKey<K>): Cursor<R>;
  /** The live range of the records whose keys meet the bounds. Its `delete()` erases them from every index. */
  range(bounds?: PartialBounds<K>): SortedRange<R, R, R, Cursor<R>>;
}

/** In an order of your own. A new record goes last. */
export interface SequencedIndex<R> extends IndexView<R>, PositionLookUps<R> {
  /** Makes the record the first, and says whether it is present. Cursors follow it. O(log n). */
  moveToFront(record: R): boolean;
  /** Makes the record the last, and says whether it is present. Cursors follow it. O(log n). */
  moveToBack(record: R): boolean;
}

/** The type of the keys of an index. */
type KeyOf<Definition> = Definition extends { readonly by: (record: never) => infer K }
  ? Definition extends { readonly sparse: true }
    ? Exclude<K, undefined>
    : K
  : Key;

/** The view that goes with a definition. Where its kind is not known, it has the members of all. */
export type IndexOf<R, Definition> = [Definition] extends [{ readonly kind: 'sequenced' }]
  ? SequencedIndex<R>
  : [Definition] extends [{ readonly kind: 'hashed' }]
    ? HashedIndex<R, KeyOf<Definition>>
    : [Definition] extends [{ readonly kind: 'sorted' }]
      ? SortedIndex<R, KeyOf<Definition>>
      : SortedIndex<R, KeyOf<Definition>> & SequencedIndex<R>;
