import { isObject } from '../../checks.js';
import { FORWARD, traitsOf } from '../../cursors/traits.js';
import type { Cursor } from '../../cursors/types.js';
import { argumentError } from '../../errors.js';
import { typedArrayName } from '../../typed-arrays.js';
import { Track } from '../track.js';
import { BetweenTrack, ContainerTrack, type CursorSource } from './container.js';
import { ArrayTrack, type Items } from './indexed.js';
import { IterableTrack } from './single-pass.js';

export function isCursor(value: unknown): value is Cursor<unknown> {
  return isObject(value) && 'atEnd' in value && traitsOf(value) !== undefined;
}

/** The track of anything that can be viewed. A view gives its track as its traits. */
export function trackOf(source: unknown, name = 'The source'): Track {
  if (Array.isArray(source) || typeof source === 'string' || typedArrayName(source) !== undefined) {
    return new ArrayTrack(source as Items);
  }
  if (!isObject(source) || typeof Reflect.get(source, Symbol.iterator) !== 'function') {
    throw argumentError(name, 'a container, a view or an iterable', source);
  }
  const traits = traitsOf(source);
  if (traits instanceof Track) return traits;
  return traits !== undefined && 'begin' in source
    ? new ContainerTrack(source as CursorSource, traits)
    : new IterableTrack(source as Iterable<unknown>);
}

export function trackBetween(first: unknown, last: unknown): Track {
  if (!isCursor(first)) throw argumentError('`first`', 'a cursor', first);
  if (!isCursor(last)) throw argumentError('`last`', 'a cursor', last);
  const traits = traitsOf(first)!;
  if (traits instanceof Track) traits.require(FORWARD, 'A view between two cursors');
  return new BetweenTrack(first.clone(), last.clone(), traits);
}
