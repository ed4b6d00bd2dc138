import type { TypedArray } from '../typed-arrays.js';

/** Detaching any buffer costs all typed arrays an optimization, so a small one is left to the collector. */
const WORTH_FREEING = 2 ** 20;

/** Frees a private array's memory without waiting for a collection. */
export function freeNow(array: TypedArray): void {
  if (array.byteLength < WORTH_FREEING || typeof MessageChannel !== 'function') return;
  // What is transferred to a closed port is dropped at once. Node 20 has no other way to do it.
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(undefined, [array.buffer as ArrayBuffer]);
}
