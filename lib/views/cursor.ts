import { defineTag } from '../builtins.js';
import { checkInteger, isObject } from '../checks.js';
import { reverseCursorBefore } from '../cursors/cursor.js';
import {
  atEndError,
  foreignCursorError,
  invalidCursorError,
  stepError,
} from '../cursors/errors.js';
import { BIDIRECTIONAL, FORWARD, SINGLE_PASS, TRAITS, type Traits } from '../cursors/traits.js';
import type { Cursor } from '../cursors/types.js';
import { argumentError, receiverError } from '../errors.js';
import { Backward } from './adaptors/reverse.js';
import { END } from './pass.js';
import { ContainerTrack } from './sources/container.js';
import { endlessError, readOnlyError, type Track } from './track.js';

/** The position of a cursor whose move was cut short by an error. */
const LOST = Symbol('lost');

let baseOf: (cursor: TrackCursor) => Cursor<unknown>;

/** The one cursor of all views. It makes the checks that tracks leave out. */
class TrackCursor implements Cursor<unknown> {
  readonly #track: Track;
  #place: unknown;

  constructor(track: Track, place: unknown) {
    this.#track = track;
    this.#place = place;
  }

  static {
    defineTag(this.prototype, 'Cursor');
    baseOf = (cursor) => {
      const place = TrackCursor.#placeOf(cursor);
      const track = cursor.#track;
      if (!(track instanceof Backward)) throw receiverError('a reverse cursor', cursor);
      const { source } = track;
      return cursorOn(source, place === END ? source.first() : source.next(source.copy(place)));
    };
  }

  /** The place of a cursor. Throws if it is invalid. */
  static #placeOf(cursor: TrackCursor): unknown {
    let place;
    try {
      place = cursor.#place;
    } catch {
      throw receiverError('a cursor', cursor);
    }
    if (place === END || (place !== LOST && cursor.#track.valid(place))) return place;
    throw invalidCursorError();
  }

  get current(): unknown {
    const place = TrackCursor.#placeOf(this);
    if (place === END) throw atEndError();
    return this.#track.read(place);
  }

  set current(value: unknown) {
    const place = TrackCursor.#placeOf(this);
    if (!this.#track.writable) throw readOnlyError();
    if (place === END) throw atEndError();
    this.#track.write(place, value);
  }

  get atEnd(): boolean {
    return TrackCursor.#placeOf(this) === END;
  }

  get valid(): boolean {
    try {
      TrackCursor.#placeOf(this);
      return true;
    } catch {
      return false;
    }
  }

  get index(): number {
    const place = TrackCursor.#placeOf(this);
    if (place !== END) return this.#track.index(place);
    const size = this.#track.endIndex();
    if (size === Infinity) throw endlessError();
    return size;
  }

  next(): this {
    const place = TrackCursor.#placeOf(this);
    if (place === END) return this.#overshoot(1);
    // A move may use up a position that is an object, and a copy for each would end batched reads.
    if (typeof place === 'object') this.#place = LOST;
    this.#place = this.#track.next(place);
    return this;
  }

  prev(): this {
    TrackCursor.#placeOf(this);
    return this.advance(-1);
  }

  advance(n: number): this {
    checkInteger(n, 'The number of steps');
    const place = TrackCursor.#placeOf(this);
    if (n === 0) return this;
    const track = this.#track;
    if (n > 0 && track.traversal === SINGLE_PASS) {
      let left = n;
      for (; left > 0 && this.#place !== END; left--) this.next();
      return left === 0 ? this : this.#overshoot(n);
    }
    // Stopping one short tells a move to the end from a move past it.
    const target = this.#away(place, n > 0 ? n - 1 : n);
    if (target === END) return this.#overshoot(n);
    this.#place = n > 0 ? track.next(target) : target;
    return this;
  }

  peek(n = 1): unknown {
    checkInteger(n, 'The distance');
    const place = TrackCursor.#placeOf(this);
    const target = n === 0 ? place : this.#away(place, n);
    return target === END ? undefined : this.#track.read(target);
  }

  distanceTo(other: Cursor<unknown>): number {
    TrackCursor.#peerPlace(this, other);
    return other.index - this.index;
  }

  equals(other: Cursor<unknown>): boolean {
    const theirs = TrackCursor.#peerPlace(this, other);
    const ours = this.#place;
    return ours === END || theirs === END ? ours === theirs : this.#track.same(ours, theirs);
  }

  clone(): this {
    const place = TrackCursor.#placeOf(this);
    this.#track.require(FORWARD, '`clone`');
    const Class = this.#track instanceof Backward ? ReverseTrackCursor : TrackCursor;
    return new Class(this.#track, place === END ? END : this.#track.copy(place)) as this;
  }

  [TRAITS](): Traits {
    return this.#track;
  }

  /** A new position some steps from `place`, or `END` if no element is there. */
  #away(place: unknown, steps: number): unknown {
    const track = this.#track;
    if (steps < 0) track.require(BIDIRECTIONAL, 'Going back');
    else track.require(FORWARD, 'Looking ahead');
    if (place !== END) return track.jump(track.copy(place), steps);
    const last = steps < 0 ? track.last() : END;
    return last === END ? END : track.jump(last, steps + 1);
  }

  #overshoot(steps: number): this {
    if (!this.#track.clamps) throw stepError(steps);
    if (steps < 0) this.#place = this.#track.first();
    else this.#place = END;
    return this;
  }

  static #peerPlace(cursor: TrackCursor, other: unknown): unknown {
    TrackCursor.#placeOf(cursor);
    if (!(isObject(other) && TRAITS in other && 'atEnd' in other)) {
      throw argumentError('The argument', 'a cursor', other);
    }
    if (!(#track in other) || other.#track.identity() !== cursor.#track.identity()) {
      throw foreignCursorError('view');
    }
    if (other.#track instanceof Backward !== cursor.#track instanceof Backward) {
      throw foreignCursorError('direction');
    }
    return TrackCursor.#placeOf(other);
  }
}

class ReverseTrackCursor extends TrackCursor {
  base(): Cursor<unknown> {
    return baseOf(this);
  }
}

/** A cursor that takes over `place`. Over a bare container it is the container's own. */
export function cursorOn(track: Track, place: unknown): Cursor<unknown> {
  if (!(track instanceof ContainerTrack)) return new TrackCursor(track, place);
  return place === END ? track.container.end() : (place as Cursor<unknown>);
}

/** A reverse cursor at either end. Over a bare container it is the container's own. */
export function reverseCursorOn(track: Track, which: 'rbegin' | 'rend'): Cursor<unknown> {
  track.require(BIDIRECTIONAL, `\`${which}\``);
  track.checkFinite();
  if (track instanceof ContainerTrack) {
    const { container } = track;
    return reverseCursorBefore(
      which === 'rbegin' ? container.end() : container.begin(),
    ) as Cursor<unknown>;
  }
  return new ReverseTrackCursor(new Backward(track), which === 'rbegin' ? track.last() : END);
}
