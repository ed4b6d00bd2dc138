import { defineTag } from '../builtins.js';
import { checkInteger, isObject } from '../checks.js';
import {
  atEndError,
  foreignCursorError,
  invalidCursorError,
  stepError,
} from '../cursors/errors.js';
import { BIDIRECTIONAL, RANDOM_ACCESS, TRAITS, type Traits } from '../cursors/traits.js';
import type { SequenceCursor } from '../cursors/types.js';
import { argumentError, receiverError } from '../errors.js';
import { printAsCursor } from '../inspect.js';
import type { Place, SequenceStore } from './store.js';

let readSynced: (cursor: unknown) => Place;
/** The same for an argument, which must be a cursor of `store`. */
export let argumentPlace: (cursor: unknown, store: SequenceStore) => Place;

/** The place of an argument that must go in the direction of `step`. */
export function directedPlace(cursor: unknown, store: SequenceStore, step: number): Place {
  const place = argumentPlace(cursor, store);
  if (place.step !== step) throw foreignCursorError('direction');
  return place;
}

function elementPlace(cursor: unknown): Place {
  const place = syncedPlace(cursor);
  if (place.ended) throw atEndError();
  return place;
}

export function cursorTraits({ kind }: SequenceStore): Traits {
  const ranked = kind !== 'List';
  return {
    traversal: ranked ? RANDOM_ACCESS : BIDIRECTIONAL,
    writable: true,
    ranked,
    tuples: false,
  };
}

class ForwardCursor implements SequenceCursor<unknown> {
  readonly #place: Place;

  constructor(place: Place) {
    this.#place = place;
  }

  static {
    defineTag(this.prototype, 'Cursor');
    printAsCursor(this.prototype);
    readSynced = (cursor) => {
      let place;
      try {
        place = (cursor as ForwardCursor).#place;
      } catch {
        throw receiverError('a cursor', cursor);
      }
      if (!place.sync()) throw invalidCursorError();
      return place;
    };
    argumentPlace = (cursor, store) => {
      if (!(isObject(cursor) && #place in cursor)) {
        throw argumentError('The argument', 'a cursor of a sequence', cursor);
      }
      if (cursor.#place.store !== store) throw foreignCursorError('container');
      return syncedPlace(cursor);
    };
  }

  get current(): unknown {
    return elementPlace(this).read();
  }

  set current(element: unknown) {
    elementPlace(this).write(element);
  }

  get atEnd(): boolean {
    return syncedPlace(this).ended;
  }

  get valid(): boolean {
    return isObject(this) && #place in this && this.#place.sync();
  }

  get index(): number {
    return syncedPlace(this).index;
  }

  next(): this {
    if (!syncedPlace(this).move(1)) throw stepError(1);
    return this;
  }

  prev(): this {
    if (!syncedPlace(this).move(-1)) throw stepError(-1);
    return this;
  }

  advance(n: number): this {
    checkInteger(n, 'The number of steps');
    if (!syncedPlace(this).move(n)) throw stepError(n);
    return this;
  }

  peek(n = 1): unknown {
    checkInteger(n, 'The distance');
    const place = syncedPlace(this).clone();
    return place.move(n) && !place.ended ? place.read() : undefined;
  }

  distanceTo(other: unknown): number {
    const place = syncedPlace(this);
    return directedPlace(other, place.store, place.step).index - place.index;
  }

  equals(other: unknown): boolean {
    const place = syncedPlace(this);
    return place.isAt(directedPlace(other, place.store, place.step));
  }

  clone(): this {
    return cursorAt(syncedPlace(this).clone()) as this;
  }

  [TRAITS](): Traits {
    return cursorTraits(this.#place.store);
  }
}

class BackwardCursor extends ForwardCursor {
  base(): unknown {
    return cursorAt(syncedPlace(this).turned());
  }
}

/** A cursor that takes over `place`. */
export function cursorAt(place: Place): unknown {
  return place.step > 0 ? new ForwardCursor(place) : new BackwardCursor(place);
}

/** The place of a cursor, brought up to date. Throws if it is invalid. A constant, for speed. */
const syncedPlace = readSynced!;
