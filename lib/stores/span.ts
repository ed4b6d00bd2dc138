import type { Window } from '../bridge/window.js';
import type { Store } from './store.js';

/** Forward or backward. */
export type Step = 1 | -1;

/** The ranks `[from, to)` that a range covers, worked out again after each change. */
export abstract class Span {
  from = 0;
  to = 0;
  private epoch = -1;

  constructor(public store: Store) {}

  /** Brings `from` and `to` up to date. */
  resolve(): this {
    if (this.epoch !== this.store.epoch) {
      const [from, to] = this.measure();
      this.from = from;
      this.to = Math.max(from, to);
      this.epoch = this.store.epoch;
    }
    return this;
  }

  /** The span that one iteration, starting now, walks. */
  forIteration(): Span {
    return this;
  }

  /**
   * Fills a small window with the first elements, or the last, without working out ranks. Says
   * whether more are left, or gives `undefined` if it cannot.
   */
  readFirst?(window: Window, flags: number): boolean | undefined;

  /** Whether a bound can hardly have been meant. The span is resolved, and its store not empty. */
  hasStrayBound(): boolean {
    return false;
  }

  protected abstract measure(): [from: number, to: number];
}
