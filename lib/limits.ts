import type * as V8 from 'node:v8';
import { checkArrayLength } from './checks.js';
import { rangeError } from './errors.js';

export const MAX_SIZE = 2 ** 32 - 2;

/** Above this V8 makes `new Array(length)` a slow dictionary. */
const MAX_PRESIZED_LENGTH = 2 ** 25;

/** Fewer references than this fit in any heap. */
const FEW_REFERENCES = 2 ** 20;

export function fullError(): RangeError {
  return rangeError('ERR_OUT_OF_RANGE', 'A container holds at most 2^32 - 2 elements');
}

export function checkSize(size: number): void {
  if (size > MAX_SIZE) throw fullError();
}

function heapStatistics(): V8.HeapInfo {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and rarely needed
  return (require('node:v8') as typeof V8).getHeapStatistics();
}

/** Whether a copy that could be done without fits in the JavaScript heap with ease. */
export function hasHeapRoom(references: number): boolean {
  if (references < FEW_REFERENCES) return true;
  const { heap_size_limit: limit, used_heap_size: used } = heapStatistics();
  return references * 8 < (limit - used) / 2;
}

/** Running out of JavaScript heap ends the process, so what plainly would is refused. */
export function checkHeapRoom(references: number): void {
  if (references < FEW_REFERENCES) return;
  if (references * 8 > heapStatistics().heap_size_limit / 2) {
    const message =
      `${references} elements would take over half of the JavaScript heap. ` +
      'Pack numbers with `{ type }`, or raise --max-old-space-size';
    throw rangeError('ERR_OUT_OF_MEMORY', message);
  }
}

/** An array to fill in order with `length` elements, which is far faster than growing one. */
export function arrayToFill(length: number): unknown[] {
  checkArrayLength(length);
  return length > MAX_PRESIZED_LENGTH ? [] : new Array<unknown>(length);
}
