// V8 keeps a typed array of up to 64 bytes on its own heap. Asking for its address moves it off,
// which costs several times what sorting it does, so the shortest never cross.

import { type TypedArray, typedArrayName } from '../typed-arrays.js';

export const MAX_SHORT_LENGTH = 16;

const MAX_SHORT_WIDE_LENGTH = 8;

// eslint-disable-next-line @typescript-eslint/unbound-method -- called on each array
const builtInSort: (this: TypedArray) => unknown = Uint8Array.prototype.sort;

const copy = new Float64Array(MAX_SHORT_LENGTH);

/** Where `copy[index]` belongs. It counts, as a branch on random data would be mispredicted. */
function placeOf(index: number, length: number): number {
  const value = copy[index];
  let place = 0;
  for (let i = 0; i < index; i++) place += +(copy[i] <= value);
  for (let i = index + 1; i < length; i++) place += +(copy[i] < value);
  return place;
}

// Beyond four kinds of array V8 stops specializing an access, so there are two functions.

function sortWide(array: Float64Array, length: number): void {
  for (let i = 0; i < length; i++) {
    const value = (copy[i] = array[i]);
    if (value !== value || Object.is(value, -0)) return void builtInSort.call(array);
  }
  for (let i = 0; i < length; i++) array[placeOf(i, length)] = copy[i];
}

function sortNarrow(array: Int16Array, length: number): void {
  for (let i = 0; i < length; i++) copy[i] = array[i];
  for (let i = 0; i < length; i++) array[placeOf(i, length)] = copy[i];
}

/** Takes from 2 to `MAX_SHORT_LENGTH` elements. Returns false if the addon would be faster. */
export function sortIfShort(array: TypedArray, length: number): boolean {
  switch (typedArrayName(array)) {
    case 'Float64Array':
      if (length > MAX_SHORT_WIDE_LENGTH) return false;
      sortWide(array as Float64Array, length);
      break;
    case 'Float32Array':
    case 'Int32Array':
    case 'Uint32Array':
      sortWide(array as Float64Array, length);
      break;
    case 'Int16Array':
    case 'Uint16Array':
    case 'Int8Array':
    case 'Uint8Array':
      sortNarrow(array as Int16Array, length);
      break;
    default:
      builtInSort.call(array);
  }
  return true;
}
