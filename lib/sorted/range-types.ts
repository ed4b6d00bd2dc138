import type { MapCursor, ReverseCursor } from '../cursors/types.js';
import type { Columns, ColumnTypes, KeyColumns } from '../keyed/column-types.js';
import type { PartialKey } from '../keys/key.js';
import type { Stats } from '../stats.js';
import type { View } from '../views/types.js';

/** The limits of a range. Any may be left out or `undefined`; an element must meet all the rest. */
export interface Bounds<K> {
  /** Keys above this one. */
  readonly gt?: K | undefined;
  /** Keys at or above this one. */
  readonly gte?: K | undefined;
  /** Keys below this one. */
  readonly lt?: K | undefined;
  /** Keys at or below this one. */
  readonly lte?: K | undefined;
  /** Keys that start with this string, these bytes or these array elements. */
  readonly prefix?: Prefix<K> | undefined;
}

/** {@link Bounds}, where a limit may also be the first few elements of a tuple key. */
export interface PartialBounds<K>
  extends Omit<Bounds<K | PartialKey<K>>, 'prefix'>, Pick<Bounds<K>, 'prefix'> {}

/** What a key of type `K` can start with. */
export type Prefix<K> = K extends string
  ? string
  : K extends Uint8Array
    ? Uint8Array
    : K extends readonly unknown[]
      ? Readonly<Partial<K>>
      : never;

/**
 * A live view of part of a sorted container: it always shows what lies within its bounds now.
 * `E` is the element, `C` the container's cursor, and `Walk` the cursor that this range gives.
 * A map's range is a `SortedRange<K, V>`, and a set's a `SortedRange<K, K, K, Cursor<K>>`.
 */
export interface SortedRange<K, V, E = [K, V], C = MapCursor<K, V>, Walk = C> extends Omit<
  View<E, 'bidirectional', false>,
  'begin' | 'end' | 'rbegin' | 'rend' | 'reverse' | 'slice' | 'toJSON'
> {
  /** The number of elements. O(log n). */
  readonly size: number;
  /** A cursor at the first element, which cannot leave the range. O(log n). */
  begin(): Walk;
  /** The cursor past the last element. O(log n). */
  end(): Walk;
  /** A cursor at the last element, which walks toward the first. O(log n). */
  rbegin(): ReverseCursor<Walk>;
  /** The reverse cursor past the first element. O(log n). */
  rend(): ReverseCursor<Walk>;
  /** The element at `index`, counted from the end if negative, or `undefined`. O(log n). */
  at(index: number): E | undefined;
  /** The first element in the range's own direction, or `undefined`. O(log n). */
  first(): E | undefined;
  /** The last element, or `undefined`. O(log n). */
  last(): E | undefined;
  /** Calls `callback` for each element, as the container's `forEach` does. It makes no pairs. */
  forEach(callback: (value: V, key: K, range: this) => void, thisArg?: unknown): void;
  /** A live iterator over `[key, value]` pairs. A set pairs each key with itself. */
  entries(): IterableIterator<[K, V]>;
  /** A live iterator over the keys. */
  keys(): IterableIterator<K>;
  /** A live iterator over the values, which in a set are the keys. */
  values(): IterableIterator<V>;
  /** A live iterator over the elements. */
  [Symbol.iterator](): IterableIterator<E>;
  /** The same elements the other way round. O(1). */
  reverse(): SortedRange<K, V, E, C, Walk extends ReverseCursor<C> ? C : ReverseCursor<C>>;
  /**
   * The elements at these positions, read as by `Array#slice`. An iteration stays between the
   * elements that were first and last when it began. O(1).
   */
  slice(from?: number, to?: number): SortedRange<K, V, E, C, Walk>;
  /** The elements in an array. O(log n + k). */
  toArray(): E[];
  /** The same as `toArray`, for `JSON.stringify`. */
  toJSON(): E[];
  /** As the container's `toColumns`. O(log n + k). */
  toColumns<Types extends ColumnTypes = object>(
    types?: Types,
  ): C extends { value: unknown } ? Columns<Types, K, V> : KeyColumns<Types, K>;
  /** As the container's `stats`. O(log n + k). */
  stats(): Stats;
  /** Erases the elements and returns how many. O(log n), plus freeing them. */
  delete(): number;
}
