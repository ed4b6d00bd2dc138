import type { Supervision } from './job.js';
import { nextTurn } from './next-turn.js';

const TURN_MILLISECONDS = 4;

/**
 * Calls `work` on each half-open slice of `count` items, and lets the event loop turn every few
 * milliseconds. A slice of `sliceSize` items should take well under that. The first slices are done
 * before this returns.
 */
export async function inSlices(
  count: number,
  sliceSize: number,
  work: (from: number, to: number) => void,
  { signal, onProgress }: Supervision = {},
): Promise<void> {
  signal?.throwIfAborted();
  let deadline = performance.now() + TURN_MILLISECONDS;
  for (let from = 0; from < count; from += sliceSize) {
    if (performance.now() >= deadline) {
      onProgress?.(from / count);
      await nextTurn();
      signal?.throwIfAborted();
      deadline = performance.now() + TURN_MILLISECONDS;
    }
    work(from, Math.min(from + sliceSize, count));
  }
}
