import { defineTag, inheritFromIterator } from '../builtins.js';
import { checkArrayLength, isObject } from '../checks.js';
import { argumentError, receiverError } from '../errors.js';
import { arrayToFill } from '../limits.js';

/** No element: what a pass gives when it is over, and the position off either end of a track. */
export const END = Symbol('end');

/** One reading of a source from start to finish, with none of what a cursor needs to go back. */
export abstract class Pass {
  /** The next element, or `END`, after which it must not be called again. */
  abstract pull(): unknown;

  /** Drops `count` elements, and says whether there were that many. */
  skip(count: number): boolean {
    for (let i = 0; i < count; i++) if (this.pull() === END) return false;
    return true;
  }

  /** Lets go of the source. It may be called at any time, and again. */
  close(): void {}
}

/** A pass that draws on another. */
export abstract class Stage extends Pass {
  declare protected readonly source: Pass;

  constructor(source: Pass) {
    super();
    this.source = source;
  }

  override close(): void {
    this.source.close();
  }
}

export class IteratorPass extends Pass {
  private open = true;

  constructor(private readonly iterator: Iterator<unknown>) {
    super();
  }

  pull(): unknown {
    // An iterator that throws or finishes is not to be closed.
    this.open = false;
    const result = this.iterator.next();
    if (!isObject(result)) throw argumentError("An iterator's result", 'an object', result);
    if (result.done) return END;
    this.open = true;
    return result.value;
  }

  override close(): void {
    if (!this.open) return;
    this.open = false;
    this.iterator.return?.();
  }
}

/** Closes a pass on the way out with an error, which no other may replace. */
export function abandon(pass: Pick<Pass, 'close'>): void {
  try {
    pass.close();
  } catch {
    // As in `for...of`, the first error wins.
  }
}

/** What `read` returns, with the pass closed whatever happens. */
export function using<R>(pass: Pass, read: (pass: Pass) => R): R {
  let result;
  try {
    result = read(pass);
  } catch (error) {
    abandon(pass);
    throw error;
  }
  pass.close();
  return result;
}

export function append(items: unknown[], item: unknown): void {
  checkArrayLength(items.push(item));
}

/** `expected` spares the array from growing. A callback may yet change the source. */
export function drain(pass: Pass, expected: number): unknown[] {
  const items = arrayToFill(expected);
  let count = 0;
  for (let item = pass.pull(); item !== END; item = pass.pull()) {
    checkArrayLength(count + 1);
    items[count++] = item;
  }
  items.length = count;
  return items;
}

export function tally(pass: Pass): number {
  let count = 0;
  while (pass.pull() !== END) count++;
  return count;
}

export class PassIterator {
  #pass: Pass | undefined;

  constructor(pass: Pass) {
    this.#pass = pass;
  }

  static {
    inheritFromIterator(this.prototype);
    defineTag(this.prototype, 'View Iterator');
  }

  next(): IteratorResult<unknown> {
    let pass;
    let value: unknown = END;
    try {
      pass = this.#pass;
      if (pass !== undefined) value = pass.pull();
    } catch (error) {
      if (pass === undefined) throw receiverError('an iterator of a view', this);
      this.#pass = undefined;
      abandon(pass);
      throw error;
    }
    const done = value === END;
    if (done) this.return();
    // One result literal, which the optimizer can then do without.
    return { value: done ? undefined : value, done };
  }

  return(value?: unknown): IteratorResult<unknown> {
    if (!isObject(this) || !(#pass in this)) throw receiverError('an iterator of a view', this);
    const pass = this.#pass;
    this.#pass = undefined;
    pass?.close();
    return { value, done: true };
  }
}
