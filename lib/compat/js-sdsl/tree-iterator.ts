import { argumentError, type CursorErrorCode } from '../../errors.js';
import type { Place } from '../place.js';
import { type ContainerIterator, IteratorType } from './base-types.js';
import type { TreeContainer } from './tree-container.js';

/** @internal js-sdsl throws a `RangeError` where our own cursors throw a `CursorError`. */
export function accessError(code: CursorErrorCode, cause: string): RangeError {
  return Object.assign(new RangeError(`Iterator access denied! ${cause}`), { code });
}

/** @internal */
export let placeOf: (iterator: unknown) => Place;

/** @internal The place of an iterator that must be on an element. */
export function elementPlaceOf(iterator: unknown): Place {
  const place = placeOf(iterator);
  if (place.sync()) return place;
  if (place.ended) throw accessError('ERR_CURSOR_RANGE', 'It is at the end');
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
  readonly #place: Place;

  /** @internal */
  constructor(place: Place, type: IteratorType) {
    this.#place = place;
    this.iteratorType = type;
  }

  static {
    placeOf = (iterator) => {
      try {
        return (iterator as TreeIterator<unknown, unknown>).#place;
      } catch {
        throw argumentError('The iterator', 'one of an OrderedMap or an OrderedSet', iterator);
      }
    };
  }

  /** The element. */
  abstract get pointer(): K | [K, V];

  /** Another iterator at the same element. O(1). */
  abstract copy(): TreeIterator<K, V>;

  /** How many elements have a smaller key. At the end, the index of the last element. O(1). */
  get index(): number {
    const { ended, contents } = this.#place;
    return ended ? Math.max(contents.store.size - 1, 0) : elementPlaceOf(this).rank;
  }

  /** Whether `pointer` can be read. O(1). */
  isAccessible(): boolean {
    return this.#place.sync();
  }

  /** Whether both are at one element, or at either end of one container. O(1). */
  equals(other: ContainerIterator<K | [K, V]>): boolean {
    const mine = this.#place;
    const theirs = placeOf(other);
    if (mine.contents !== theirs.contents) return false;
    if (mine.ended || theirs.ended) return mine.ended === theirs.ended;
    mine.sync();
    theirs.sync();
    return mine.serial === theirs.serial;
  }

  /** Moves one element on. Throws a `RangeError` at the end. O(1) amortized. */
  next(): this {
    const place = this.#place;
    if (place.ended) throw accessError('ERR_CURSOR_RANGE', 'It is at the end');
    place.step(this.iteratorType === IteratorType.NORMAL ? 1 : -1);
    return this;
  }

  /** Moves one element back. Throws a `RangeError` at the beginning. O(1) amortized. */
  pre(): this {
    const place = this.#place;
    const { size } = place.contents.store;
    const forward = this.iteratorType === IteratorType.NORMAL;
    let rank = forward ? size - 1 : 0;
    if (!place.ended) {
      const present = place.sync();
      rank = forward ? place.rank - 1 : place.rank + Number(present);
    } else if (size === 0) {
      const error = new TypeError('An empty container has no element before its end');
      throw Object.assign(error, { code: 'ERR_CURSOR_RANGE' });
    }
    if (rank < 0 || rank >= size) throw accessError('ERR_CURSOR_RANGE', 'It is at the beginning');
    place.moveTo(rank);
    return this;
  }
}
