// V8 keeps a typed array of up to 64 bytes on its own heap. Asking for its address moves it off,
// which costs several times what sorting it does, so the shortest never cross.

import { type TypedArray, typedArrayName } from '../typed-arrays.js';

export const MAX_SHORT_LENGTH = 16;

const MAX_SHORT_WIDE_LENGTH = 8;

// eslint-disable-next-line @typescript-eslint/unbound-method -- called on each array
const builtInSort: (this: TypedArray) => unknown = Uint8Array.prototype.sort;

function precedes(a: number, b: number): boolean {
  if (a < b) return true;
  if (a > b) return false;
  return a === b ? a === 0 && 1 / a < 1 / b : a === a;
}

function insertionSort(array: Float64Array, length: number): void {
  for (let next = 1; next < length; next++) {
    const value = array[next];
    let at = next;
    for (; at > 0 && precedes(value, array[at - 1]); at--) array[at] = array[at - 1];
    array[at] = value;
  }
}

/** Takes from 2 to `MAX_SHORT_LENGTH` elements. Returns false if the addon would be faster. */
export function sortIfShort(array: TypedArray, length: number): boolean {
  const kind = typedArrayName(array);
  if (kind === 'Float64Array' && length > MAX_SHORT_WIDE_LENGTH) return false;
  // Beyond four kinds V8 would stop specializing the loop, for all of them.
  if (
    kind === 'Float64Array' ||
    kind === 'Float32Array' ||
    kind === 'Int32Array' ||
    kind === 'Uint32Array'
  ) {
    insertionSort(array as Float64Array, length);
  } else {
    builtInSort.call(array);
  }
  return true;
}
