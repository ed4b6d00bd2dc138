import { f64 } from '../bridge/mailbox.js';
import { Reader } from '../bridge/reader.js';
import type { Store } from '../bridge/store.js';
import { rankOf } from '../bridge/tree.js';
import type { Span } from './span.js';

/** Forward or backward. */
export type Step = 1 | -1;

const NEVER = -1;

/**
 * A place in a store, behind both cursors and iterators. While the store's epoch stands it is a
 * rank. It also remembers which element it is on, and so can find it again after a change.
 */
export class Position extends Reader {
  rank = 0;
  /** The rank at which a walk starts, and the one just past its last. */
  begin = 0;
  end = 0;
  /** Where in `window` the element was when the position arrived on it. */
  index = 0;
  ended = false;
  private epoch = NEVER;
  private started = false;
  /** The element's sort key. Any number stands for `number`, which needs no boxing. */
  private sortKey: unknown = 0;
  private number = NaN;
  private serial = NaN;
  /** While `window` is on this fill, an iterator steps over number keys up to `runEnd` unchecked. */
  private runFill = NEVER;
  private runEnd = 0;
  private runHasSerials = false;

  /** Without a span it covers the whole store. */
  constructor(
    store: Store,
    public span: Span | undefined,
    readonly step: Step,
  ) {
    super(store);
  }

  /** A new position `offset` steps from the beginning, which may be the end but no further. */
  static at(store: Store, span: Span | undefined, step: Step, offset: number): Position {
    const position = new Position(store, span, step);
    position.measure();
    position.moveTo(offset === Infinity ? position.end : position.begin + step * offset);
    return position;
  }

  /** A new position with the same span, at a rank in it or at its end. */
  sibling(rank: number, step: Step): Position {
    const position = new Position(this.store, this.span, step);
    position.window = this.window;
    position.measure();
    position.moveTo(position.covers(rank) ? rank : position.end);
    return position;
  }

  /** Whether an element of the span is at `rank`. */
  covers(rank: number): boolean {
    return (rank - this.begin) * this.step >= 0 && (this.end - rank) * this.step > 0;
  }

  /** Goes to a rank that it covers, or to `end`. */
  moveTo(rank: number): void {
    if (rank !== this.end) this.arrive(rank);
    this.rank = rank;
    this.ended = rank === this.end;
  }

  /** As a cursor: catches up with the store, and says whether the element is still there. */
  sync(): boolean {
    return this.epoch === this.store.epoch || this.refind();
  }

  /** As an iterator: goes to the next element, whatever has happened, and says if there is one. */
  walk(): boolean {
    const { window } = this;
    const rank = this.rank + this.step;
    if (
      rank !== this.runEnd &&
      window.fills === this.runFill &&
      window.version === this.store.version
    ) {
      const index = rank - window.start;
      const number = f64[window.keys + index];
      if (number === number) {
        this.rank = rank;
        this.index = index;
        this.number = number;
        if (this.runHasSerials) this.serial = this.store.serialIn(window, index);
        return true;
      }
    }
    return this.walkSlowly();
  }

  private walkSlowly(): boolean {
    this.runFill = NEVER;
    if (this.epoch !== this.store.epoch && !this.resume()) return false;
    const rank = this.rank + this.step;
    if (rank === this.end) return this.finish();
    this.arrive(rank);
    this.rank = rank;
    const { window } = this;
    if (window.decoded === undefined && this.sortKey === 0) {
      this.runFill = window.fills;
      this.runHasSerials = this.store.shape.serialColumn >= 0;
      this.runEnd =
        this.step > 0
          ? Math.min(this.end, window.start + window.count)
          : Math.max(this.end, window.start + window.first - 1);
    }
    return true;
  }

  /** As an iterator: erases the element that `walk` reached, and says whether it was still there. */
  eraseWalked(): boolean {
    const { store } = this;
    const rank = this.epoch === store.epoch ? this.rank : this.locateVisited();
    if (rank < 0) return false;
    this.eraseAt(rank, this.step);
    this.measure();
    this.rank = this.step > 0 ? rank - 1 : rank;
    return true;
  }

  private arrive(rank: number): void {
    const index = this.indexOf(rank);
    const { store, window } = this;
    const number = f64[window.keys + index];
    this.index = index;
    if (window.decoded === undefined && number === number) {
      this.sortKey = 0;
      this.number = number;
    } else {
      this.remember(store.sortKeyIn(window, index));
    }
    if (store.shape.serialColumn >= 0) {
      this.serial = store.serialIn(window, index);
      if (store.markIn !== undefined) this.sortKey = store.markIn(window, index);
    }
  }

  private remember(sortKey: unknown): void {
    this.sortKey = sortKey;
    if (typeof sortKey === 'number') this.number = sortKey;
  }

  private remembered(): unknown {
    return typeof this.sortKey === 'number' ? this.number : this.sortKey;
  }

  private locateVisited(): number {
    return this.store.locateVisited(this.remembered(), this.serial);
  }

  private measure(): void {
    const span = this.span?.resolve();
    const from = span === undefined ? 0 : span.from;
    const to = span === undefined ? this.store.size : span.to;
    this.begin = this.step > 0 ? from : to - 1;
    this.end = this.step > 0 ? to : from - 1;
    this.epoch = this.store.epoch;
  }

  private refind(): boolean {
    const rank = this.ended ? 0 : this.store.locate(this.remembered(), this.serial);
    this.measure();
    if (!this.ended && !(rank >= 0 && this.covers(rank))) {
      this.epoch = NEVER;
      return false;
    }
    this.moveTo(this.ended ? this.end : rank);
    return true;
  }

  /** Sets `rank` one step short of the first element that has not had its turn. */
  private resume(): boolean {
    if (this.ended) return false;
    const { step } = this;
    let rank = -step * Infinity;
    if (this.started) {
      const result = this.locateVisited();
      rank = result < 0 && step > 0 ? rankOf(result) - 1 : rankOf(result);
    } else {
      this.span = this.span?.forIteration();
    }
    this.measure();
    this.started = true;
    if (this.covers(rank)) this.rank = rank;
    else this.rank = ((rank - this.begin) * step < 0 ? this.begin : this.end) - step;
    return true;
  }

  private finish(): false {
    this.ended = true;
    this.epoch = NEVER;
    this.sortKey = 0;
    return false;
  }
}
