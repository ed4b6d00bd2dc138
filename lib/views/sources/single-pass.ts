import { isObject } from '../../checks.js';
import { SINGLE_PASS } from '../../cursors/traits.js';
import { argumentError, typeError } from '../../errors.js';
import { abandon, END, IteratorPass, type Pass } from '../pass.js';
import { READ_ONLY, Track, type OrEnd } from '../track.js';

interface Reading {
  readonly pass: Pass;
  element: unknown;
  index: number;
}

const STREAMING = { ...READ_ONLY, traversal: SINGLE_PASS, ranked: false };

function oneWayError(): TypeError {
  return typeError('ERR_INVALID_ARG_TYPE', 'A single-pass source can only be read once, forward');
}

/** A track that has nothing but passes. A position is one of them, under way. */
abstract class SinglePassTrack extends Track<Reading> {
  /** How many elements there were, once a cursor has reached the end. */
  private length: number | undefined;

  abstract override pass(): Pass;

  first(): OrEnd<Reading> {
    return this.next({ pass: this.pass(), element: undefined, index: -1 });
  }

  next(reading: Reading): OrEnd<Reading> {
    try {
      reading.element = reading.pass.pull();
    } catch (error) {
      abandon(reading.pass);
      throw error;
    }
    reading.index++;
    if (reading.element !== END) return reading;
    this.length = reading.index;
    reading.pass.close();
    return END;
  }

  read({ element }: Reading): unknown {
    return element;
  }

  last(): never {
    throw oneWayError();
  }

  prev(): never {
    throw oneWayError();
  }

  override copy(): never {
    throw oneWayError();
  }

  override same(a: Reading, b: Reading): boolean {
    return a.index === b.index;
  }

  override abandon(place: OrEnd<Reading>): void {
    if (place !== END) abandon(place.pass);
  }

  override index({ index }: Reading): number {
    return index;
  }

  override endIndex(): number {
    return this.length ?? this.size();
  }
}

export class IterableTrack extends SinglePassTrack {
  private used: unknown;

  constructor(private readonly iterable: Iterable<unknown>) {
    super(STREAMING);
  }

  /** A `Set` gives a new iterator each time. A generator gives itself, spent. */
  pass(): Pass {
    const iterator = this.iterable[Symbol.iterator]();
    if (!isObject(iterator) || typeof iterator.next !== 'function') {
      throw argumentError('What `Symbol.iterator` returns', 'an iterator', iterator);
    }
    if (iterator === this.used) throw oneWayError();
    this.used = iterator;
    return new IteratorPass(iterator);
  }

  override identity(): unknown {
    return this.iterable;
  }
}

class Streamed extends SinglePassTrack {
  constructor(private readonly adaptor: Track) {
    super(adaptor);
    this.writable = this.ranked = false;
  }

  pass(): Pass {
    return this.adaptor.pass();
  }

  override endless(): boolean {
    return this.adaptor.endless();
  }
}

/** An adaptor's own positions need several passes, so a single-pass one gets those of its pass. */
export function steppable(track: Track): Track {
  return track.traversal > SINGLE_PASS || track instanceof SinglePassTrack
    ? track
    : new Streamed(track);
}
