import { defineTag, inheritFromIterator } from '../builtins.js';
import { receiverError } from '../errors.js';
import type { Walk } from './store.js';

type Steps = Pick<Walk, 'next' | 'read'>;

/** A live iterator. Like an array's it has no `return`, so a loop that breaks can be resumed. */
class SequenceIterator {
  readonly #walk: Steps;

  constructor(walk: Steps) {
    this.#walk = walk;
  }

  static {
    inheritFromIterator(this.prototype);
    defineTag(this.prototype, 'Sequence Iterator');
  }

  next(): { value: unknown; done: boolean } {
    let walk;
    try {
      walk = this.#walk;
    } catch {
      throw receiverError('an iterator of a sequence', this);
    }
    // One result literal, which the optimizer can then do without.
    const done = !walk.next();
    return { value: done ? undefined : walk.read(), done };
  }
}

export function iterate<T>(walk: Steps): ArrayIterator<T> {
  return new SequenceIterator(walk) as unknown as ArrayIterator<T>;
}
