import type { Store } from '../bridge/store.js';

/** The ranks `[from, to)` that a range covers, worked out again after each change. */
export abstract class Span {
  from = 0;
  to = 0;
  private epoch = -1;

  constructor(readonly store: Store) {}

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

  protected abstract measure(): [from: number, to: number];
}
