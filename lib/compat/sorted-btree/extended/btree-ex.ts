import { BTree } from '../btree.js';
import type { Stop, Untyped } from '../interfaces.js';
import { contentsOf, withContents } from '../reading.js';
import { intersect, subtract, union } from './algebra.js';
import { diffAgainst, forEachKeyInBoth, forEachKeyNotIn } from './comparing.js';
import { load } from './loading.js';

/** A `BTree` with bulk loading, set algebra and diffs. Two trees must have one comparator. */
export class BTreeEx<K = Untyped, V = Untyped> extends BTree<K, V> {
  /** A tree of keys in strictly ascending order and their values. O(n log n). */
  static bulkLoad<K, V>(
    keys: K[],
    values: V[],
    maxNodeSize: number,
    compare?: (a: K, b: K) => number,
  ): BTreeEx<K, V> {
    return load(new BTreeEx<K, V>(undefined, compare, maxNodeSize), keys, values);
  }

  override clone(): this {
    const copy = new BTreeEx(undefined, this._compare, this._maxNodeSize);
    return withContents(copy, contentsOf(this).clone()) as this;
  }

  /** As `BTree`'s, with the value `undefined`. */
  override with(key: K): BTreeEx<K, V | undefined>;
  /** As `BTree`'s, but gives a `BTreeEx`. */
  override with<V2>(key: K, value: V2, overwrite?: boolean): BTreeEx<K, V | V2>;
  /** The same, for a value that may be left out. */
  override with<V2>(key: K, value?: V2, overwrite?: boolean): BTreeEx<K, V | V2 | undefined>;
  override with(key: K, value?: unknown, overwrite?: boolean): unknown {
    return super.with(key, value, overwrite);
  }

  override withPairs<V2>(pairs: [K, V | V2][], overwrite: boolean): BTreeEx<K, V | V2> {
    return super.withPairs(pairs, overwrite) as BTreeEx<K, V | V2>;
  }

  override withKeys(keys: K[], returnThisIfUnchanged?: boolean): BTreeEx<K, V | undefined> {
    return super.withKeys(keys, returnThisIfUnchanged) as BTreeEx<K, V | undefined>;
  }

  override mapValues<R>(callback: (value: V, key: K, counter: number) => R): BTreeEx<K, R> {
    return super.mapValues(callback) as BTreeEx<K, R>;
  }

  /** Reports the differences from the highest key down. O(n + m), less what two clones share. */
  diffAgainst<R>(
    other: BTree<K, V>,
    onlyThis?: (key: K, value: V) => Stop<R>,
    onlyOther?: (key: K, value: V) => Stop<R>,
    different?: (key: K, thisValue: V, otherValue: V) => Stop<R>,
  ): R | undefined {
    return diffAgainst(this, other, onlyThis, onlyOther, different);
  }

  /** Calls `callback` for each key that `other` has too, in order. O(n + m). */
  forEachKeyInBoth<R = void>(
    other: BTree<K, V>,
    callback: (key: K, leftValue: V, rightValue: V) => Stop<R>,
  ): R | undefined {
    return forEachKeyInBoth(this, other, callback);
  }

  /** Calls `callback` for each pair whose key `other` lacks, in order. O(n + m). */
  forEachKeyNotIn<R = void>(
    other: BTree<K, V>,
    callback: (key: K, value: V) => Stop<R>,
  ): R | undefined {
    return forEachKeyNotIn(this, other, callback);
  }

  /** The pairs of both. `combine` gives a shared key's value, or `undefined` to drop it. O(m log n). */
  union(
    other: BTreeEx<K, V>,
    combine: (key: K, leftValue: V, rightValue: V) => V | undefined,
  ): BTreeEx<K, V> {
    return union<BTreeEx<K, V>, K, V>(this, other, combine);
  }

  /** The shared keys, with the values that `combine` gives. O(n + m + k log k). */
  intersect(
    other: BTreeEx<K, V>,
    combine: (key: K, leftValue: V, rightValue: V) => V,
  ): BTreeEx<K, V> {
    return intersect<BTreeEx<K, V>, K, V>(this, other, combine);
  }

  /** The pairs whose keys `other` lacks. O(n + m), or O(m log n). */
  subtract(other: BTreeEx<K, V>): BTreeEx<K, V> {
    return subtract<BTreeEx<K, V>, K, V>(this, other);
  }
}
