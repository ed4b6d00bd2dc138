import { argumentError, rangeError } from '../../errors.js';
import { elementPart } from '../../keyed/iterator.js';
import type { Compare } from '../../keys/order.js';
import { BACKWARD, UPPER } from '../../stores/store.js';
import { type Dialect, PeerStore } from '../peer-store.js';
import { PeerPosition } from '../peer-position.js';
import { PeerWalk } from '../peer-walk.js';
import { exposeElements } from '../visible.js';
import { type Container, IteratorType } from './base-types.js';
import { defaultOrder } from './dialect.js';
import { accessError, elementPositionOf, positionOf, type TreeIterator } from './tree-iterator.js';

const END = -1;

/** @internal Makes an iterator of the container's own class. */
export const ITERATOR_AT = Symbol('iterator at');

let readContents: (container: object) => PeerStore;

/** What `OrderedMap` and `OrderedSet` share. `E` is the element and `I` the iterator. */
export abstract class TreeContainer<
  K,
  V,
  E extends K | [K, V] = K | [K, V],
  I extends TreeIterator<K, V> = TreeIterator<K, V>,
> implements Container<K | [K, V]> {
  /** As given to the constructor. An iterator's `index` works either way. */
  enableIndex: boolean;
  readonly #contents: PeerStore;

  /** @internal */
  constructor(dialect: Dialect, compare: unknown = defaultOrder, enableIndex = false) {
    this.#contents = new PeerStore(dialect, compare as Compare);
    this.enableIndex = enableIndex;
    exposeElements(this);
  }

  static {
    readContents = (container) => (container as TreeContainer<unknown, unknown>).#contents;
  }

  /** The number of elements. O(1). */
  get length(): number {
    return this.#contents.store.size;
  }

  /** The number of elements. O(1). */
  size(): number {
    return this.#contents.store.size;
  }

  /** Whether there is no element. O(1). */
  empty(): boolean {
    return this.#contents.store.size === 0;
  }

  /** Removes every element and frees the memory. O(n), a node at a time. */
  clear(): void {
    this.#contents.clear();
  }

  /** The height of a perfectly balanced binary tree of this size. O(1). */
  getHeight(): number {
    return 32 - Math.clz32(this.length);
  }

  /** An iterator at the first element. O(log n). */
  begin(): I {
    return this.#at(0);
  }

  /** The iterator past the last element, which stays valid for ever. O(1). */
  end(): I {
    return this.#at(END);
  }

  /** A backward iterator at the last element. O(log n). */
  rBegin(): I {
    return this.#at(this.length - 1, IteratorType.REVERSE);
  }

  /** The backward iterator past the first element, which stays valid for ever. O(1). */
  rEnd(): I {
    return this.#at(END, IteratorType.REVERSE);
  }

  /** The first element, or `undefined`. O(log n). */
  front(): E | undefined {
    return this.#contents.store.elementAt(0) as E | undefined;
  }

  /** The last element, or `undefined`. O(log n). */
  back(): E | undefined {
    return this.#contents.store.elementAt(this.length - 1) as E | undefined;
  }

  /** An iterator at the key, or `end()`. O(log n). */
  find(key: K): I {
    return this.#at(this.#contents.seek(key, 0));
  }

  /** An iterator at the first key that is at least `key`, or `end()`. O(log n). */
  lowerBound(key: K): I {
    return this.#at(this.#contents.bound(key, 0));
  }

  /** An iterator at the first key above `key`, or `end()`. O(log n). */
  upperBound(key: K): I {
    return this.#at(this.#contents.bound(key, UPPER));
  }

  /** A forward iterator at the last key that is at most `key`, or `end()`. O(log n). */
  reverseLowerBound(key: K): I {
    return this.#at(this.#contents.bound(key, UPPER | BACKWARD) - 1);
  }

  /** A forward iterator at the last key below `key`, or `end()`. O(log n). */
  reverseUpperBound(key: K): I {
    return this.#at(this.#contents.bound(key, BACKWARD) - 1);
  }

  /** The element at an index. Throws a `RangeError` if there is none. O(log n). */
  getElementByPos(position: number): E {
    this.#checkPosition(position);
    return this.#contents.store.elementAt(position) as E;
  }

  /** Erases the element at an index, and returns the new size. O(log n). */
  eraseElementByPos(position: number): number {
    this.#checkPosition(position);
    this.#contents.eraseAt(position);
    return this.length;
  }

  /** Erases a key, and says whether it was there. O(log n). */
  eraseElementByKey(key: K): boolean {
    return this.#contents.remove(key);
  }

  /** Erases the iterator's element, moves the iterator on, and returns it. O(log n). */
  eraseElementByIterator(iterator: I): I {
    this.#ownPositionOf(iterator).erase(iterator.iteratorType === IteratorType.NORMAL ? 1 : -1);
    return iterator;
  }

  /** Changes an element's key if that keeps it between its neighbours, and says so. O(log n). */
  updateKeyByIterator(iterator: TreeIterator<K, V>, key: K): boolean {
    const position = this.#ownPositionOf(iterator);
    const { rank } = position;
    if (!this.#contents.rekey(rank, key)) return false;
    position.moveTo(rank);
    return true;
  }

  /** Puts in every element of `other`, and returns the new size. O(m log n). */
  abstract union(other: TreeContainer<K, V>): number;

  /** Calls `callback` for each element in order, those added further on included. O(n). */
  forEach(callback: (element: E, index: number, container: this) => void): void {
    const walk = new PeerWalk(this.#contents, 1, elementPart(this.#contents.store));
    for (let index = 0; walk.advance(); index++) callback(walk.read() as E, index, this);
  }

  /** Yields the elements in order, except those added since the first was asked for. O(1) a step. */
  *[Symbol.iterator](): Generator<E, void, unknown> {
    const firstNewSerial = this.#contents.store.nextSerial;
    for (
      const walk = new PeerWalk(this.#contents, 1, elementPart(this.#contents.store));
      walk.advance();
    ) {
      if (walk.serialNow() < firstNewSerial) yield walk.read() as E;
    }
  }

  /** @internal */
  abstract [ITERATOR_AT](position: PeerPosition, type: IteratorType): I;

  #at(rank: number, type = IteratorType.NORMAL): I {
    return this[ITERATOR_AT](new PeerPosition(this.#contents, rank), type);
  }

  #ownPositionOf(iterator: unknown): PeerPosition {
    if (positionOf(iterator).contents === this.#contents) return elementPositionOf(iterator);
    throw accessError('ERR_CURSOR_FOREIGN', 'It belongs to another container');
  }

  #checkPosition(position: number): void {
    if (position < 0 || position > this.length - 1) {
      throw rangeError('ERR_OUT_OF_RANGE', `No position ${position} in ${this.length} elements`);
    }
    if (!Number.isInteger(position)) throw argumentError('The position', 'an integer', position);
  }
}

/** @internal A constant, for speed. */
export const contentsOf = readContents!;
