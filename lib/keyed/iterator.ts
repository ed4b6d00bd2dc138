import { f64 } from '../bridge/mailbox.js';
import { defineTag, inheritFromIterator } from '../builtins.js';
import { receiverError } from '../errors.js';
import { arrayToFill } from '../limits.js';
import type { Position } from './position.js';

export const KEYS = 0;
export const VALUES = 1;
export const ENTRIES = 2;

/** Which part of each element an iterator yields. A set's values are its keys. */
export type Part = typeof KEYS | typeof VALUES | typeof ENTRIES;

/** A live iterator. Like a `Map`'s it has no `return`, so a loop that breaks can be resumed. */
class StoreIterator {
  readonly #position: Position;
  readonly #part: Part;

  constructor(position: Position, part: Part) {
    this.#position = position;
    this.#part = part;
  }

  static {
    inheritFromIterator(this.prototype);
    defineTag(this.prototype, 'Container Iterator');
  }

  next(): IteratorResult<unknown, undefined> {
    let position;
    try {
      position = this.#position;
    } catch {
      throw receiverError('an iterator of a container', this);
    }
    // One result literal, which the optimizer can then do without.
    const done = !position.walk();
    return { value: done ? undefined : partOf(position, this.#part), done } as IteratorResult<
      unknown,
      undefined
    >;
  }
}

/** Reads the element that `position` has just walked to. */
export function partOf({ store, window, index }: Position, part: Part): unknown {
  if (part === ENTRIES && store.shape.plainPairs && window.decoded === undefined) {
    // A literal that only ever holds numbers is made without boxing them.
    const key = f64[window.keys + index];
    const value = f64[window.rows + index * store.shape.width];
    if (key === key && value === value) return [key, value];
  }
  const { hasValues } = store.shape;
  if (part === VALUES && hasValues) return store.valueIn(window, index);
  const key = store.keyIn(window, index);
  if (part !== ENTRIES) return key;
  return [key, hasValues ? store.valueIn(window, index) : key];
}

export function iterate<T>(position: Position, part: Part): MapIterator<T> & SetIterator<T> {
  return new StoreIterator(position, part) as unknown as MapIterator<T> & SetIterator<T>;
}

/** The part that is a whole element. */
export function elementPart({ store }: Position): Part {
  return store.shape.hasValues ? ENTRIES : KEYS;
}

/** Walks over all `size` elements. */
export function collect<T>(position: Position, size: number): T[] {
  const part = elementPart(position);
  const items = arrayToFill(size);
  for (let i = 0; position.walk(); i++) items[i] = partOf(position, part);
  return items as T[];
}
