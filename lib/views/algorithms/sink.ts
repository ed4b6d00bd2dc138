import { checkArrayLength } from '../../checks.js';
import { cursorRangeError } from '../../cursors/errors.js';
import { traitsOf } from '../../cursors/traits.js';
import type { Cursor } from '../../cursors/types.js';
import { argumentError } from '../../errors.js';
import { isCursor } from '../sources/track-of.js';
import { readOnlyError } from '../track.js';

type Elements = ArrayLike<unknown>;

/** Writes all the elements, moving `cursor` past them, or if one is refused writes none. */
export function overwrite(cursor: Cursor<unknown>, elements: Elements): Cursor<unknown> {
  const writer: { current: unknown } & Cursor<unknown> = cursor;
  const start = cursor.clone();
  const replaced: unknown[] = [];
  try {
    for (let i = 0; i < elements.length; i++) {
      const old = writer.current;
      writer.current = elements[i];
      replaced.push(old);
      writer.next();
    }
  } catch (error) {
    if (replaced.length > 0) overwrite(start, replaced);
    throw error;
  }
  return cursor;
}

function writeThrough(cursor: Cursor<unknown>, elements: Elements): void {
  // Looking at where it lands catches a clamped cursor, which stops short in place of throwing.
  const { length } = elements;
  if (length > 0 && cursor.clone().advance(length - 1).atEnd) {
    throw cursorRangeError(`There is no room after the cursor for ${length} elements`);
  }
  overwrite(cursor, elements);
}

function writerFor(sink: unknown): (elements: Elements) => void {
  if (Array.isArray(sink)) {
    if (!Object.isExtensible(sink)) throw readOnlyError();
    return (elements) => {
      checkArrayLength(sink.length + elements.length);
      for (let i = 0; i < elements.length; i++) sink.push(elements[i]);
    };
  }
  if (typeof sink === 'function') {
    const take = sink as (element: unknown) => unknown;
    return (elements) => {
      for (let i = 0; i < elements.length; i++) take(elements[i]);
    };
  }
  const traits = traitsOf(sink);
  if (isCursor(sink)) {
    if (!traits?.writable) throw readOnlyError();
    return (elements) => writeThrough(sink, elements);
  }
  if (traits?.append === undefined) {
    throw argumentError(
      'The sink',
      'a cursor, a function, an array or a container that has cursors',
      sink,
    );
  }
  return traits.append;
}

/**
 * Checks the sink, then writes what `produce` gives. Having the whole result first lets a sink
 * overlap its source, and leaves it alone if a callback throws.
 */
export function emit(sink: unknown, produce: () => Elements): unknown {
  writerFor(sink)(produce());
  return sink;
}
