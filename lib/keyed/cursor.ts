import type { Store } from '../bridge/store.js';
import { defineTag } from '../builtins.js';
import { checkInteger, isObject } from '../checks.js';
import {
  atEndError,
  cursorRangeError,
  foreignCursorError,
  invalidCursorError,
  stepError,
} from '../cursors/errors.js';
import { BIDIRECTIONAL, TRAITS, type Traits } from '../cursors/traits.js';
import type { Cursor } from '../cursors/types.js';
import { argumentError, receiverError, typeError } from '../errors.js';
import { printAsCursor } from '../inspect.js';
import type { Position } from './position.js';

let readSynced: (cursor: unknown) => Position;
/** The same for an argument, which must be a cursor of `store`. */
let argumentPosition: (cursor: unknown, store: Store) => Position;
/** The store of a cursor, or `undefined` for anything else. */
export let storeOfCursor: (value: unknown) => Store | undefined;

function elementPosition(cursor: unknown): Position {
  const position = syncedPosition(cursor);
  if (position.ended) throw atEndError();
  return position;
}

/** The position of a cursor that can be measured against `position`. */
function peerPosition(cursor: unknown, position: Position): Position {
  const peer = argumentPosition(cursor, position.store);
  if (peer.step !== position.step) throw foreignCursorError('direction');
  return peer;
}

function move(position: Position, steps: number): void {
  const rank = position.rank + steps * position.step;
  if (rank !== position.end && !position.covers(rank)) throw stepError(steps);
  position.moveTo(rank);
}

function readOnlyError(name: string): TypeError {
  const message = `\`${name}\` cannot be assigned through this cursor: erase and insert instead`;
  return typeError('ERR_INVALID_ARG_TYPE', message);
}

class StoreCursor implements Cursor<unknown> {
  readonly #position: Position;

  constructor(position: Position) {
    this.#position = position;
  }

  static {
    defineTag(this.prototype, 'Cursor');
    printAsCursor(this.prototype);
    readSynced = (cursor) => {
      let position;
      try {
        position = (cursor as StoreCursor).#position;
      } catch {
        throw receiverError('a cursor', cursor);
      }
      if (!position.sync()) throw invalidCursorError();
      return position;
    };
    storeOfCursor = (value) =>
      isObject(value) && #position in value ? value.#position.store : undefined;
    argumentPosition = (cursor, store) => {
      if (!(isObject(cursor) && #position in cursor)) {
        throw argumentError('The argument', 'a cursor', cursor);
      }
      if (cursor.#position.store !== store) throw foreignCursorError('container');
      return syncedPosition(cursor);
    };
  }

  get current(): unknown {
    const position = elementPosition(this);
    const index = position.indexOf(position.rank);
    return position.store.elementIn(position.window, index);
  }

  set current(_element: unknown) {
    throw readOnlyError('current');
  }

  get atEnd(): boolean {
    return syncedPosition(this).ended;
  }

  get valid(): boolean {
    try {
      return this.#position.sync();
    } catch {
      return false; // the comparator threw
    }
  }

  get index(): number {
    const { rank, begin, step } = syncedPosition(this);
    return step > 0 ? rank - begin : begin - rank;
  }

  next(): this {
    const position = syncedPosition(this);
    if (position.ended) throw stepError(1);
    position.moveTo(position.rank + position.step);
    return this;
  }

  prev(): this {
    const position = syncedPosition(this);
    if (position.rank === position.begin) throw stepError(-1);
    position.moveTo(position.rank - position.step);
    return this;
  }

  advance(n: number): this {
    checkInteger(n, 'The number of steps');
    move(syncedPosition(this), n);
    return this;
  }

  peek(n = 1): unknown {
    checkInteger(n, 'The distance');
    const position = syncedPosition(this);
    const rank = position.rank + n * position.step;
    return position.covers(rank) ? position.store.elementAt(rank) : undefined;
  }

  distanceTo(other: Cursor<unknown>): number {
    const position = syncedPosition(this);
    const { rank } = peerPosition(other, position);
    return position.step > 0 ? rank - position.rank : position.rank - rank;
  }

  equals(other: Cursor<unknown>): boolean {
    const position = syncedPosition(this);
    return peerPosition(other, position).rank === position.rank;
  }

  clone(): this {
    const position = syncedPosition(this);
    return cursorAt(position.sibling(position.rank, position.step)) as this;
  }

  [TRAITS](): Traits {
    const tuples = this.#position.store.shape.hasValues;
    return { traversal: BIDIRECTIONAL, writable: false, ranked: true, tuples };
  }
}

class StoreMapCursor extends StoreCursor {
  get key(): unknown {
    const position = elementPosition(this);
    return position.keyAt(position.rank);
  }

  set key(_key: unknown) {
    throw readOnlyError('key');
  }

  get value(): unknown {
    const position = elementPosition(this);
    return position.valueAt(position.rank);
  }

  set value(value: unknown) {
    const position = elementPosition(this);
    const index = position.indexOf(position.rank);
    position.store.writeValue(position.window, index, value);
  }
}

function baseOf(cursor: unknown): Cursor<unknown> {
  const position = syncedPosition(cursor);
  return cursorAt(position.sibling(position.rank + 1, 1));
}

class ReverseStoreCursor extends StoreCursor {
  base(): Cursor<unknown> {
    return baseOf(this);
  }
}

class ReverseStoreMapCursor extends StoreMapCursor {
  base(): Cursor<unknown> {
    return baseOf(this);
  }
}

/** A cursor that takes over `position`. */
export function cursorAt(position: Position): Cursor<unknown> {
  const { hasValues } = position.store.shape;
  if (position.step > 0)
    return hasValues ? new StoreMapCursor(position) : new StoreCursor(position);
  return hasValues ? new ReverseStoreMapCursor(position) : new ReverseStoreCursor(position);
}

/** Erases one element, or `[first, last)`, and returns a cursor like `first` at what follows. */
export function eraseCursors(store: Store, first: unknown, last: unknown): Cursor<unknown> {
  const start = argumentPosition(first, store);
  const { rank, step } = start;
  if (last === undefined && start.ended) throw atEndError();
  const stop = last === undefined ? rank + step : peerPosition(last, start).rank;
  if ((stop - rank) * step < 0) throw cursorRangeError('`last` is before `first`');
  // Measuring a range may run a comparator, which must not get to throw after the erase.
  const following = start.span === undefined ? undefined : start.sibling(stop, step);
  if (last === undefined) start.eraseAt(rank, step);
  else if (step > 0) store.eraseRanks(rank, stop);
  else store.eraseRanks(stop + 1, rank + 1);
  return cursorAt(following ?? start.sibling(step > 0 ? rank : stop, step));
}

/** The position of a cursor, brought up to date. Throws if it is invalid. A constant, for speed. */
const syncedPosition = readSynced!;
