import type { TypedArray } from '../typed-arrays.js';

/** Detaching any buffer costs all typed arrays an optimization, so a small one is left to the collector. */
const WORTH_FREEING = 2 ** 20;

/** Frees a private array's memory without waiting for a collection. */
export function freeNow(array: TypedArray): void {
  if (array.byteLength < WORTH_FREEING) return;
  const buffer = array.buffer as ArrayBuffer & { transfer?: (length: number) => ArrayBuffer };
  if (buffer.transfer !== undefined) {
    buffer.transfer(0);
  } else if (typeof MessageChannel === 'function') {
    // Node 20 has no `transfer`, but drops at once what is transferred to a closed port.
    const { port1 } = new MessageChannel();
    port1.close();
    port1.postMessage(undefined, [buffer]);
  }
}
