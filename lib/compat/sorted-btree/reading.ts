import { aliasMethod } from '../../builtins.js';
import { isObject } from '../../checks.js';
import { argumentError } from '../../errors.js';
import type { Compare } from '../../keys/order.js';
import { BACKWARD, UPPER } from '../../stores/store.js';
import { ENTRIES, KEYS, VALUES } from '../../stores/walk.js';
import { followLink } from '../link.js';
import { PeerStore } from '../peer-store.js';
import { defineVisibility, expose } from '../visible.js';
import { defaultComparator } from './comparators.js';
import { DIALECT, treeError } from './dialect.js';
import type { Stop, Visitor } from './interfaces.js';
import { PairIterator, pairOf, scan, Stretch, toArray } from './walks.js';

let readContents: (tree: object) => PeerStore;

/** The members of `BTree` that change nothing. */
export abstract class ReadingBTree<K, V> {
  /** As given to the constructor, from 4 to 256. The native nodes have their own size. */
  _maxNodeSize: number;
  /** The comparator that the tree was made with. */
  _compare: (a: K, b: K) => number;
  readonly #contents: PeerStore;

  /** @internal */
  constructor(compare: ((a: K, b: K) => number) | undefined, maxNodeSize = NaN) {
    this._maxNodeSize = maxNodeSize >= 4 ? Math.min(Math.trunc(maxNodeSize), 256) : 32;
    this._compare = compare || (defaultComparator as (a: unknown, b: unknown) => number);
    this.#contents = new PeerStore(DIALECT, this._compare as Compare);
    expose(this, this.#contents);
  }

  static {
    readContents = (tree) =>
      isObject(tree) && #contents in tree ? tree.#contents : linkedContents(tree);
    aliasMethod(this.prototype, Symbol.iterator, 'entries');
    defineVisibility(this.prototype, true);
  }

  /** The number of pairs. O(1). */
  get size(): number {
    return contentsOf(this).store.size;
  }

  /** The same as `size`. */
  get length(): number {
    return this.size;
  }

  /** Whether there is no pair. O(1). */
  get isEmpty(): boolean {
    return this.size === 0;
  }

  /** As given to the constructor, from 4 to 256. O(1). */
  get maxNodeSize(): number {
    return this._maxNodeSize;
  }

  /** The levels above the leaves in a tree of this size whose nodes hold `maxNodeSize`. O(log n). */
  get height(): number {
    let height = 0;
    for (let room = this._maxNodeSize; room < this.size; room *= this._maxNodeSize) height++;
    return height;
  }

  /** The value of a key, or `defaultValue` if it is absent. O(log n). */
  get(key: K, defaultValue?: V): V | undefined {
    return contentsOf(this).get(key, defaultValue) as V | undefined;
  }

  /** Whether the key is present. O(log n). */
  has(key: K): boolean {
    return contentsOf(this).has(key);
  }

  /** The first key, or `undefined`. O(log n). */
  minKey(): K | undefined {
    return keyAt(contentsOf(this), 0);
  }

  /** The last key, or `undefined`. O(log n). */
  maxKey(): K | undefined {
    const contents = contentsOf(this);
    return keyAt(contents, contents.store.size - 1);
  }

  /** The first key above `key`, or of all if that is `undefined`. O(log n). */
  nextHigherKey(key: K | undefined): K | undefined {
    const contents = contentsOf(this);
    return keyAt(contents, from(contents, key, UPPER));
  }

  /** The last key below `key`, or of all if that is `undefined`. O(log n). */
  nextLowerKey(key: K | undefined): K | undefined {
    const contents = contentsOf(this);
    return keyAt(contents, backFrom(contents, key, 0));
  }

  /** The pair of `nextHigherKey(key)`, in `reusedArray` if given. O(log n). */
  nextHigherPair(key: K | undefined, reusedArray?: [K, V]): [K, V] | undefined {
    const contents = contentsOf(this);
    return pairAt(contents, from(contents, key, UPPER), reusedArray);
  }

  /** The pair of `nextLowerKey(key)`, in `reusedArray` if given. O(log n). */
  nextLowerPair(key: K | undefined, reusedArray?: [K, V]): [K, V] | undefined {
    const contents = contentsOf(this);
    return pairAt(contents, backFrom(contents, key, 0), reusedArray);
  }

  /** The first pair whose key is at least `key`, in `reusedArray` if given. O(log n). */
  getPairOrNextHigher(key: K, reusedArray?: [K, V]): [K, V] | undefined {
    const contents = contentsOf(this);
    return pairAt(contents, contents.bound(key, 0), reusedArray);
  }

  /** The last pair whose key is at most `key`, in `reusedArray` if given. O(log n). */
  getPairOrNextLower(key: K, reusedArray?: [K, V]): [K, V] | undefined {
    const contents = contentsOf(this);
    return pairAt(contents, contents.bound(key, UPPER | BACKWARD) - 1, reusedArray);
  }

  /** A live iterator over the pairs from `lowestKey` on, each in `reusedArray` if given. O(1) a step. */
  entries(lowestKey?: K, reusedArray?: (K | V)[]): IterableIterator<[K, V]> {
    const contents = contentsOf(this);
    return new PairIterator(contents, from(contents, lowestKey, 0), 1, ENTRIES, reusedArray);
  }

  /** As `entries`, down from `highestKey`, which `skipHighest` leaves out. O(1) a step. */
  entriesReversed(
    highestKey?: K,
    reusedArray?: (K | V)[],
    skipHighest?: boolean,
  ): IterableIterator<[K, V]> {
    const contents = contentsOf(this);
    const rank = backFrom(contents, highestKey, skipHighest ? 0 : UPPER);
    return new PairIterator(contents, rank, -1, ENTRIES, reusedArray);
  }

  /** A live iterator over the keys from `firstKey` on. O(1) a step. */
  keys(firstKey?: K): IterableIterator<K> {
    const contents = contentsOf(this);
    return new PairIterator(contents, from(contents, firstKey, 0), 1, KEYS);
  }

  /** A live iterator over the values of the keys from `firstKey` on. O(1) a step. */
  values(firstKey?: K): IterableIterator<V> {
    const contents = contentsOf(this);
    return new PairIterator(contents, from(contents, firstKey, 0), 1, VALUES);
  }

  /** The same as `entries`. */
  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }

  /** The first `maxLength` pairs, or all. O(n). */
  toArray(maxLength?: number): [K, V][] {
    return toArray(contentsOf(this), ENTRIES, maxLength);
  }

  /** The keys, in order. O(n). */
  keysArray(): K[] {
    return toArray(contentsOf(this), KEYS);
  }

  /** The values, in the order of their keys. O(n). */
  valuesArray(): V[] {
    return toArray(contentsOf(this), VALUES);
  }

  /** The keys and values, joined by commas. O(n). */
  toString(): string {
    return this.toArray().toString();
  }

  /** Up to `maxLength` pairs from `low` to `high`. O(log n + k). */
  getRange(low: K, high: K, includeHigh?: boolean, maxLength?: number): [K, V][] {
    const contents = contentsOf(this);
    return toArray(contents, ENTRIES, maxLength, new Stretch(contents, low, high, includeHigh));
  }

  /** Calls `callback` for each pair. Returns its first `break`, or else the counter. O(n). */
  forEachPair<R = number>(callback: Visitor<K, V, Stop<R>>, initialCounter?: number): R | number {
    return scan(contentsOf(this), undefined, false, callback, initialCounter || 0);
  }

  /** As `forEachPair` from `low` to `high`, in O(log n + k). Without a callback it counts in O(log n). */
  forRange(
    low: K,
    high: K,
    includeHigh: boolean,
    onFound?: Visitor<K, V, void>,
    initialCounter?: number,
  ): number {
    const contents = contentsOf(this);
    const stretch = new Stretch(contents, low, high, includeHigh);
    return scan<K, V, number>(contents, stretch, false, onFound, initialCounter || 0);
  }

  /** With `checkOrdering`, throws if the comparator now finds two keys out of order. O(n). */
  checkValid(checkOrdering?: boolean): void {
    if (!checkOrdering) return;
    let previous: K;
    this.forEachPair((key, _value, index) => {
      if (index > 0 && !(this._compare(previous, key) < 0)) {
        throw treeError('ERR_KEY_TYPE', `The key at index ${index} is out of order`);
      }
      previous = key;
    });
  }
}

function from(contents: PeerStore, key: unknown, flags: number): number {
  return key === undefined ? 0 : contents.bound(key, flags);
}

function backFrom(contents: PeerStore, key: unknown, flags: number): number {
  return (key === undefined ? contents.store.size : contents.bound(key, flags | BACKWARD)) - 1;
}

function keyAt<K>({ store }: PeerStore, rank: number): K | undefined {
  return rank >= 0 && rank < store.size ? (store.keyAt(rank) as K) : undefined;
}

function pairAt<K, V>({ store }: PeerStore, rank: number, reused?: [K, V]): [K, V] | undefined {
  if (rank < 0 || rank >= store.size) return undefined;
  return pairOf(store.keyAt(rank), store.valueAt(rank), reused || undefined) as [K, V];
}

function linkedContents(tree: unknown): PeerStore {
  const contents = followLink(tree, PeerStore);
  if (contents?.dialect === DIALECT) return contents;
  throw argumentError('The tree', 'a BTree', tree);
}

/** @internal Gives a new tree its contents. */
export function withContents<T extends object>(tree: T, contents: PeerStore): T {
  contentsOf(tree).takeOver(contents);
  return tree;
}

/** @internal A constant, for speed. */
export const contentsOf = readContents!;
