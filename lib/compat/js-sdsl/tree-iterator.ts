import { isObject } from '../../checks.js';
import { argumentError, type CursorErrorCode } from '../../errors.js';
import { followLink, LINK, linkTo } from '../link.js';
import { PeerPosition } from '../peer-position.js';
import { type ContainerIterator, IteratorType } from './base-types.js';
import type { TreeContainer } from './tree-container.js';

/** @internal js-sdsl throws a `RangeError` where our own cursors throw a `CursorError`. */
export function accessError(code: CursorErrorCode, cause: string): RangeError {
  return Object.assign(new RangeError(`Iterator access denied! ${cause}`), { code });
}

let readPosition: (iterator: unknown) => PeerPosition;

function linkedPosition(iterator: unknown): PeerPosition {
  const position = followLink(iterator, PeerPosition);
  if (position !== undefined) return position;
  throw argumentError('The iterator', 'one of an OrderedMap or an OrderedSet', iterator);
}

/** @internal The position of an iterator that must be on an element. */
export function elementPositionOf(iterator: unknown): PeerPosition {
  const position = positionOf(iterator);
  if (position.sync()) return position;
  if (position.ended) throw accessError('ERR_CURSOR_RANGE', 'It is at the end');
  throw accessError('ERR_CURSOR_INVALID', 'Its element has been erased');
}

/**
 * An iterator of an `OrderedMap` or an `OrderedSet`. It stays on its element through any other
 * change; the first use after one takes O(log n).
 */
export abstract class TreeIterator<K, V> implements ContainerIterator<K | [K, V]> {
  /** The container that it walks. */
  abstract readonly container: TreeContainer<K, V>;
  /** Which way `next` goes. */
  readonly iteratorType: IteratorType;
  /** @internal */
  readonly [LINK]: () => void;
  readonly #position: PeerPosition;

  /** @internal */
  constructor(position: PeerPosition, type: IteratorType) {
    this.#position = position;
    this.iteratorType = type;
    this[LINK] = linkTo(position);
  }

  static {
    readPosition = (iterator) =>
      isObject(iterator) && #position in iterator ? iterator.#position : linkedPosition(iterator);
  }

  /** The element. */
  abstract get pointer(): K | [K, V];

  /** Another iterator at the same element. O(1). */
  abstract copy(): TreeIterator<K, V>;

  /** How many elements have a smaller key. At the end, the index of the last element. O(1). */
  get index(): number {
    const { ended, contents } = positionOf(this);
    return ended ? Math.max(contents.store.size - 1, 0) : elementPositionOf(this).rank;
  }

  /** Whether `pointer` can be read. O(1). */
  isAccessible(): boolean {
    return positionOf(this).sync();
  }

  /** Whether both are at one element, or at either end of one container. O(1). */
  equals(other: ContainerIterator<K | [K, V]>): boolean {
    const mine = positionOf(this);
    const theirs = positionOf(other);
    if (mine.contents !== theirs.contents) return false;
    if (mine.ended || theirs.ended) return mine.ended === theirs.ended;
    mine.sync();
    theirs.sync();
    return mine.serial === theirs.serial;
  }

  /** Moves one element on. Throws a `RangeError` at the end. O(1) amortized. */
  next(): this {
    const position = positionOf(this);
    const step = this.iteratorType === IteratorType.NORMAL ? 1 : -1;
    if (position.ended) throw accessError('ERR_CURSOR_RANGE', 'It is at the end');
    position.step(step);
    return this;
  }

  /** Moves one element back. Throws a `RangeError` at the beginning. O(1) amortized. */
  pre(): this {
    const position = positionOf(this);
    const forward = this.iteratorType === IteratorType.NORMAL;
    const { size } = position.contents.store;
    let rank = forward ? size - 1 : 0;
    if (!position.ended) {
      const present = position.sync();
      rank = forward ? position.rank - 1 : position.rank + Number(present);
    } else if (size === 0) {
      const error = new TypeError('An empty container has no element before its end');
      throw Object.assign(error, { code: 'ERR_CURSOR_RANGE' });
    }
    if (rank < 0 || rank >= size) throw accessError('ERR_CURSOR_RANGE', 'It is at the beginning');
    position.moveTo(rank);
    return this;
  }
}

/** @internal A constant, for speed. */
export const positionOf = readPosition!;
