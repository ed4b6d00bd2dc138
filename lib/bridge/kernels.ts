// native/addon/bulk.cpp and sort_job.cpp say what each takes. The arguments have been checked.

import type { Signal } from '../signal.js';
import type { TypedArray } from '../typed-arrays.js';
import { address } from './handle.js';
import { Job } from './job.js';
import { COUNT, FLAGS, HANDLE, KEY, UPPER } from './layout.js';
import { answer, f64, u32 } from './mailbox.js';
import { type ColumnOperation, operations } from './operations.js';
import { inSlices } from './slices.js';

// prettier-ignore
const {
  sortColumn, argsortColumn, sortColumnPairs, columnsOverlap,
  countColumnRuns, collectColumnRuns, searchColumn,
  createSortJob, createArgsortJob, reserveSortJob, fillSortJob, emptySortJob,
} = operations;

const SLICE_SIZE = 1 << 16;

export function sortValues(values: TypedArray, threads: number): void {
  u32[COUNT] = threads;
  sortColumn(values);
  answer();
}

export function findOrder(keys: TypedArray, order: Uint32Array, threads: number): void {
  u32[COUNT] = threads;
  argsortColumn(keys, order);
  answer();
}

export function sortTogether(keys: TypedArray, values: TypedArray, threads: number): void {
  u32[COUNT] = threads;
  sortColumnPairs(keys, values);
  answer();
}

export function overlap(a: TypedArray, b: TypedArray): boolean {
  columnsOverlap(a, b);
  return answer();
}

export function countRuns(sorted: TypedArray): number {
  countColumnRuns(sorted);
  answer();
  return f64[KEY];
}

export function collectRuns(
  sorted: TypedArray,
  ...out: [values: TypedArray, lengths?: Uint32Array]
): void {
  collectColumnRuns(sorted, ...(out as TypedArray[]));
  answer();
}

export function search(
  sorted: TypedArray,
  queries: TypedArray,
  upper: boolean,
  positions: Uint32Array,
): void {
  u32[FLAGS] = upper ? UPPER : 0;
  searchColumn(sorted, queries, positions);
  answer();
}

export type Combination = 'mergeColumns' | 'uniteColumns' | 'intersectColumns' | 'subtractColumns';

/** Returns how many elements it wrote. */
export function combine(how: Combination, a: TypedArray, b: TypedArray, out: TypedArray): number {
  operations[how](a, b, out);
  answer();
  return f64[KEY];
}

/** What to sort off the event loop. */
export interface SortRequest {
  readonly keys: TypedArray;
  /** Moved with the keys. */
  readonly values?: TypedArray;
  /** Filled in place of sorting the keys. */
  readonly order?: Uint32Array;
  readonly length: number;
  readonly threads: number;
  readonly signal: Signal | undefined;
}

/** Sorts a copy, and writes the result back. Once that has begun it is too late to abort. */
export async function sortOffLoop(request: SortRequest): Promise<void> {
  const { keys, values, order, length, threads, signal } = request;
  const inputs = values ? [keys, values] : [keys];
  const outputs = order ? [keys, order] : inputs;

  u32[COUNT] = threads;
  const job = new Job(order ? createArgsortJob : createSortJob);
  const call = (operation: ColumnOperation, columns: TypedArray[], from = 0, to = 0): void => {
    address(HANDLE, job);
    f64[KEY] = from;
    u32[COUNT] = to - from;
    operation(...columns);
    answer();
  };
  try {
    call(reserveSortJob, outputs);
    await inSlices(length, SLICE_SIZE, (from, to) => call(fillSortJob, inputs, from, to), {
      signal,
    });
    await job.run({ signal });
    await inSlices(length, SLICE_SIZE, (from, to) => call(emptySortJob, outputs, from, to));
  } finally {
    job.release();
  }
}
