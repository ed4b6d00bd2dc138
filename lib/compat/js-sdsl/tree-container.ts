import { isObject } from '../../checks.js';
import { argumentError, rangeError, receiverError } from '../../errors.js';
import { elementPart } from '../../keyed/iterator.js';
import type { Compare } from '../../keys/order.js';
import { BACKWARD, UPPER } from '../../stores/store.js';
import { followLink } from '../link.js';
import { type Dialect, PeerStore } from '../peer-store.js';
import { PeerPosition } from '../peer-position.js';
import { PeerWalk } from '../peer-walk.js';
import { expose } from '../visible.js';
import { type Container, IteratorType } from './base-types.js';
import { defaultOrder, MAP_DIALECT, SET_DIALECT } from './dialect.js';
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
    expose(this, this.#contents);
  }

  static {
    readContents = (container) =>
      isObject(container) && #contents in container
        ? container.#contents
        : linkedContents(container);
  }

  /** The number of elements. O(1). */
  get length(): number {
    return contentsOf(this).store.size;
  }

  /** The number of elements. O(1). */
  size(): number {
    return contentsOf(this).store.size;
  }

  /** Whether there is no element. O(1). */
  empty(): boolean {
    return contentsOf(this).store.size === 0;
  }

  /** Removes every element and frees the memory. O(n), a node at a time. */
  clear(): void {
    contentsOf(this).clear();
  }

  /** The height of a perfectly balanced binary tree of this size. O(1). */
  getHeight(): number {
    return 32 - Math.clz32(this.length);
  }

  /** An iterator at the first element. O(log n). */
  begin(): I {
    return iteratorAt(this, 0);
  }

  /** The iterator past the last element, which stays valid for ever. O(1). */
  end(): I {
    return iteratorAt(this, END);
  }

  /** A backward iterator at the last element. O(log n). */
  rBegin(): I {
    return iteratorAt(this, this.length - 1, IteratorType.REVERSE);
  }

  /** The backward iterator past the first element, which stays valid for ever. O(1). */
  rEnd(): I {
    return iteratorAt(this, END, IteratorType.REVERSE);
  }

  /** The first element, or `undefined`. O(log n). */
  front(): E | undefined {
    return contentsOf(this).store.elementAt(0) as E | undefined;
  }

  /** The last element, or `undefined`. O(log n). */
  back(): E | undefined {
    const { store } = contentsOf(this);
    return store.elementAt(store.size - 1) as E | undefined;
  }

  /** An iterator at the key, or `end()`. O(log n). */
  find(key: K): I {
    return iteratorAt(this, contentsOf(this).seek(key, 0));
  }

  /** An iterator at the first key that is at least `key`, or `end()`. O(log n). */
  lowerBound(key: K): I {
    return iteratorAt(this, contentsOf(this).bound(key, 0));
  }

  /** An iterator at the first key above `key`, or `end()`. O(log n). */
  upperBound(key: K): I {
    return iteratorAt(this, contentsOf(this).bound(key, UPPER));
  }

  /** A forward iterator at the last key that is at most `key`, or `end()`. O(log n). */
  reverseLowerBound(key: K): I {
    return iteratorAt(this, contentsOf(this).bound(key, UPPER | BACKWARD) - 1);
  }

  /** A forward iterator at the last key below `key`, or `end()`. O(log n). */
  reverseUpperBound(key: K): I {
    return iteratorAt(this, contentsOf(this).bound(key, BACKWARD) - 1);
  }

  /** The element at an index. Throws a `RangeError` if there is none. O(log n). */
  getElementByPos(position: number): E {
    const contents = contentsOf(this);
    checkPosition(contents, position);
    return contents.store.elementAt(position) as E;
  }

  /** Erases the element at an index, and returns the new size. O(log n). */
  eraseElementByPos(position: number): number {
    const contents = contentsOf(this);
    checkPosition(contents, position);
    contents.eraseAt(position);
    return this.length;
  }

  /** Erases a key, and says whether it was there. O(log n). */
  eraseElementByKey(key: K): boolean {
    return contentsOf(this).remove(key);
  }

  /** Erases the iterator's element, moves the iterator on, and returns it. O(log n). */
  eraseElementByIterator(iterator: I): I {
    positionOf(iterator); // refuses what is no iterator
    // Read before the position is checked: a proxy may change the container.
    const step = iterator.iteratorType === IteratorType.NORMAL ? 1 : -1;
    ownPositionOf(contentsOf(this), iterator).erase(step);
    return iterator;
  }

  /** Changes an element's key if that keeps it between its neighbours, and says so. O(log n). */
  updateKeyByIterator(iterator: TreeIterator<K, V>, key: K): boolean {
    const contents = contentsOf(this);
    const position = ownPositionOf(contents, iterator);
    const { rank } = position;
    if (!contents.rekey(rank, key)) return false;
    position.moveTo(rank);
    return true;
  }

  /** Puts in every element of `other`, and returns the new size. O(m log n). */
  abstract union(other: TreeContainer<K, V>): number;

  /** Calls `callback` for each element in order, those added further on included. O(n). */
  forEach(callback: (element: E, index: number, container: this) => void): void {
    const contents = contentsOf(this);
    const walk = new PeerWalk(contents, 1, elementPart(contents.store));
    for (let index = 0; walk.advance(); index++) callback(walk.read() as E, index, this);
  }

  /** Yields the elements in order, except those added since the first was asked for. O(1) a step. */
  *[Symbol.iterator](): Generator<E, void, unknown> {
    const contents = contentsOf(this);
    const firstNewSerial = contents.store.nextSerial;
    for (const walk = new PeerWalk(contents, 1, elementPart(contents.store)); walk.advance();) {
      if (walk.serialNow() < firstNewSerial) yield walk.read() as E;
    }
  }

  /** @internal */
  abstract [ITERATOR_AT](position: PeerPosition, type: IteratorType): I;
}

function iteratorAt<I>(
  container: { [ITERATOR_AT](position: PeerPosition, type: IteratorType): I },
  rank: number,
  type = IteratorType.NORMAL,
): I {
  return container[ITERATOR_AT](new PeerPosition(contentsOf(container), rank), type);
}

function ownPositionOf(contents: PeerStore, iterator: unknown): PeerPosition {
  if (positionOf(iterator).contents === contents) return elementPositionOf(iterator);
  throw accessError('ERR_CURSOR_FOREIGN', 'It belongs to another container');
}

function checkPosition({ store: { size } }: PeerStore, position: number): void {
  if (position < 0 || position > size - 1) {
    throw rangeError('ERR_OUT_OF_RANGE', `No position ${position} in ${size} elements`);
  }
  if (!Number.isInteger(position)) throw argumentError('The position', 'an integer', position);
}

function linkedContents(container: unknown): PeerStore {
  const contents = followLink(container, PeerStore);
  if (contents?.dialect === MAP_DIALECT || contents?.dialect === SET_DIALECT) return contents;
  throw receiverError('an OrderedMap or an OrderedSet', container);
}

/** @internal A constant, for speed. */
export const contentsOf = readContents!;
