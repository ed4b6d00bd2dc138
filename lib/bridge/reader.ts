import { BACKWARD, WINDOW_SIZE } from './layout.js';
import type { Store } from './store.js';
import { scratch, takeWindow, type Window } from './window.js';

/**
 * Reads a store by rank, in batches that grow while it walks one way and the store stands still.
 * A jump or a change starts again from one element, so neither wastes a large read.
 */
export class Reader {
  window: Window = scratch;
  private batchVersion = -1;
  private batchStart = 0;
  private batchEnd = 0;

  constructor(readonly store: Store) {}

  /** Where in `window` the element at `rank` is. Read it before anything else reads a store. */
  indexOf(rank: number): number {
    const index = rank - this.window.start;
    return this.shows(index) ? index : this.refill(rank);
  }

  keyAt(rank: number): unknown {
    const index = this.indexOf(rank);
    return this.store.keyIn(this.window, index);
  }

  valueAt(rank: number): unknown {
    const index = this.indexOf(rank);
    return this.store.valueIn(this.window, index);
  }

  /** Erases one element, and keeps what the batch holds further on in the direction of `step`. */
  eraseAt(rank: number, step: number): void {
    const { store, window } = this;
    const { version, fills } = window;
    const index = rank - window.start;
    const isInBatch = window !== scratch && this.shows(index);
    store.eraseRanks(rank, rank + 1);
    if (isInBatch && window.version === version && window.fills === fills) {
      window.cut(index, step > 0, store.stamp());
    }
  }

  private shows(index: number): boolean {
    const { window } = this;
    return window.version === this.store.version && index >= window.first && index < window.count;
  }

  private refill(rank: number): number {
    const { store, window } = this;
    // A search leaves its element in the scratch window, which counts as the first batch.
    if (window.version === store.version && this.batchVersion !== store.version) this.noteBatch();
    const unchanged = this.batchVersion === store.version;
    const least = window.decoded === undefined ? 16 : 4; // decoding a key costs more than a crossing
    const count = Math.min(Math.max(2 * (this.batchEnd - this.batchStart), least), WINDOW_SIZE);
    const forward = unchanged && rank === this.batchEnd;
    if (forward || (unchanged && rank === this.batchStart - 1)) {
      if (window === scratch || window.version !== store.version) this.window = takeWindow();
      store.read(this.window, forward ? rank : rank + 1, count, forward ? 0 : BACKWARD);
    } else {
      this.window = scratch;
      store.fetch(rank);
    }
    this.noteBatch();
    return rank - this.window.start;
  }

  private noteBatch(): void {
    const { version, start, first, count } = this.window;
    this.batchVersion = version;
    this.batchStart = start + first;
    this.batchEnd = start + count;
  }
}
