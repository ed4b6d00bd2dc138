import type { Stats } from '../stats.js';
import type { TypedArray } from '../typed-arrays.js';
import { COUNT, ROW, START } from './layout.js';
import { answer, f64, u32 } from './mailbox.js';
import { type ColumnOperation, operations } from './operations.js';

const { packedReverse, packedSort, packedSummarize, packedUnique } = operations;

/** `size` elements of `items`, at least one, from `head` on and round. */
export interface Packed {
  readonly items: TypedArray;
  readonly head: number;
  readonly size: number;
}

function run(operation: ColumnOperation, { items, head, size }: Packed): void {
  u32[START] = head;
  u32[COUNT] = size;
  operation(items);
  answer();
}

export function reversePacked(ring: Packed): void {
  run(packedReverse, ring);
}

/** Moves the first of each run to the front. Says how many those are, and how many did not move. */
export function uniquePacked(ring: Packed): { kept: number; unmoved: number } {
  run(packedUnique, ring);
  return { kept: u32[COUNT], unmoved: u32[START] };
}

export function summarizePacked(ring: Packed): Stats {
  run(packedSummarize, ring);
  return { count: ring.size, sum: f64[ROW], min: f64[ROW + 1], max: f64[ROW + 2] };
}

/** Sorts stably, in the natural order of keys. The elements must not wrap round. */
export function sortPacked({ items, head, size }: Packed): void {
  packedSort(items.subarray(head, head + size));
  answer();
}
