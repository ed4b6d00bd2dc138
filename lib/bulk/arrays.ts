import { argumentError, rangeError } from '../errors.js';
import {
  makeTypedArray,
  type TypedArray,
  type TypedArrayClass,
  typedArrayLength,
  typedArrayName,
} from '../typed-arrays.js';

// prettier-ignore
const CLASSES = new Map<string | undefined, TypedArrayClass>([
  Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array,
  BigInt64Array, BigUint64Array, Float32Array, Float64Array,
].map((type) => [type.name, type]));

const MAX_INDEXED_LENGTH = 2 ** 32 - 1;

/** Checks for a kind of typed array that the kernels take. */
export function checkedLength(array: unknown, name: string): number {
  if (CLASSES.has(typedArrayName(array))) return typedArrayLength(array);
  throw argumentError(name, 'a typed array of integers or of 32- or 64-bit floats', array);
}

/** Also checks that its indices and counts fit in 32 bits. */
export function indexableLength(array: unknown, name: string): number {
  const length = checkedLength(array, name);
  if (length <= MAX_INDEXED_LENGTH) return length;
  throw rangeError('ERR_OUT_OF_RANGE', `${name} may have 2^32 - 1 elements, but has ${length}`);
}

/** Checks that `array` is of the same kind as the checked `model`. */
export function matchingLength(array: unknown, name: string, model: TypedArray): number {
  const kind = typedArrayName(model);
  if (typedArrayName(array) === kind) return typedArrayLength(array);
  throw argumentError(name, `of the same kind as the first array (${kind})`, array);
}

/** A plain array of the checked `model`'s kind: no subclass's constructor runs. */
export function makeLike(model: TypedArray, length: number): TypedArray {
  return makeTypedArray(CLASSES.get(typedArrayName(model)), length, 'The result');
}

export function makeIndices(length: number): Uint32Array {
  return makeTypedArray(Uint32Array, length, 'The result') as Uint32Array;
}
