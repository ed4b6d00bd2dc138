import type { InspectOptionsStylized } from 'node:util';
import { defineTag } from '../builtins.js';
import { isObject, toInteger } from '../checks.js';
import { TRAITS } from '../cursors/traits.js';
import type { Cursor } from '../cursors/types.js';
import { receiverError } from '../errors.js';
import { printContainer } from '../inspect.js';
import { cursorAt } from '../keyed/cursor.js';
import { collect, elementPart, iterate, KEYS, VALUES } from '../keyed/iterator.js';
import { Position, type Step } from '../keyed/position.js';
import type { Span } from '../keyed/span.js';
import { stats, toColumns } from '../keyed/store-columns.js';
import { walkTraits } from '../keyed/traits.js';
import type { Stats } from '../stats.js';
import { ContainerTrack } from '../views/sources/container.js';
import { BaseView } from '../views/view.js';
import { SliceSpan } from './span.js';

/** Implements `SortedRange`, which documents it. */
export class Range extends BaseView {
  readonly #span: Span;
  readonly #step: Step;

  constructor(span: Span, step: Step) {
    super();
    this.#span = span;
    this.#step = step;
  }

  static {
    defineTag(this.prototype, 'SortedRange');
  }

  static #spanOf(range: unknown): Span {
    if (isObject(range) && #span in range) return range.#span;
    throw receiverError('a range', range);
  }

  static #walk(range: Range): Position {
    const span = Range.#spanOf(range);
    return new Position(span.store, span, range.#step);
  }

  [TRAITS](): ContainerTrack {
    const span = Range.#spanOf(this);
    return new ContainerTrack(this, walkTraits(span.store, span, this.#step));
  }

  get size(): number {
    const { from, to } = Range.#spanOf(this).resolve();
    return to - from;
  }

  override begin(): Cursor<unknown> {
    const span = Range.#spanOf(this);
    return cursorAt(Position.at(span.store, span, this.#step, 0));
  }

  override end(): Cursor<unknown> {
    const span = Range.#spanOf(this);
    return cursorAt(Position.at(span.store, span, this.#step, Infinity));
  }

  at(index: number): unknown {
    const relative = toInteger(index, 'The index');
    const { store, from, to } = Range.#spanOf(this).resolve();
    const offset = relative < 0 ? to - from + relative : relative;
    if (offset < 0 || offset >= to - from) return undefined;
    return store.elementAt(this.#step > 0 ? from + offset : to - 1 - offset);
  }

  keys(): IterableIterator<unknown> {
    return iterate(Range.#walk(this), KEYS);
  }

  values(): IterableIterator<unknown> {
    return iterate(Range.#walk(this), VALUES);
  }

  override [Symbol.iterator](): IterableIterator<unknown> {
    const position = Range.#walk(this);
    return iterate(position, elementPart(position));
  }

  override reverse(): Range {
    return new Range(Range.#spanOf(this), this.#step > 0 ? -1 : 1);
  }

  override slice(from?: number, to?: number): Range {
    const span = Range.#spanOf(this);
    const start = toInteger(from, '`from`');
    const end = to === undefined ? Infinity : toInteger(to, '`to`');
    return new Range(new SliceSpan(span, start, end, this.#step < 0), this.#step);
  }

  override toArray(): unknown[] {
    const { from, to } = Range.#spanOf(this).resolve();
    return collect(Range.#walk(this), to - from);
  }

  toColumns(types?: unknown): object {
    const span = Range.#spanOf(this);
    return toColumns(span.store, span, this.#step, types);
  }

  stats(): Stats {
    const span = Range.#spanOf(this);
    return stats(span.store, span);
  }

  delete(): number {
    const { store, from, to } = Range.#spanOf(this).resolve();
    store.eraseRanks(from, to);
    return to - from;
  }

  [Symbol.for('nodejs.util.inspect.custom')](
    depth: number | null,
    options: InspectOptionsStylized,
  ): string | this {
    if (!(#span in this)) return this;
    const pairs = this.#span.store.shape.hasValues;
    const printable = { name: 'SortedRange', size: this.size, elements: this, pairs };
    return printContainer(this, printable, depth, options);
  }
}
