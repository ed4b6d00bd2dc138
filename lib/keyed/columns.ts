// The column methods, for any container whose keys are compared natively.

import { types } from 'node:util';
import { Batch, type BatchTarget, CHUNK } from '../bridge/column-batch.js';
import { atIndex, Source } from '../bridge/column.js';
import { ACCUMULATE, CELL_ABSENT } from '../bridge/layout.js';
import { f64, u32 } from '../bridge/mailbox.js';
import type { Owner } from '../bridge/owner.js';
import { checkArrayLength } from '../checks.js';
import { argumentError, describeType, typeError } from '../errors.js';
import { arrayToFill } from '../limits.js';
import { makeTypedArray, typedArrayBuffer, typedArrayName } from '../typed-arrays.js';

export interface ColumnStore extends BatchTarget {
  /** Throws if `by` is running. */
  checkIdle(): void;
  /** Puts in all or nothing. False if, with `ACCUMULATE`, a value to add to is not a number. */
  putBatch(batch: Batch, flags: number): boolean;
  /** Erases all or nothing, and returns how many. */
  removeBatch(batch: Batch): number;
}

/** A container that can look up a column of keys. */
export interface Searchable extends Owner {
  /** Calls `use` for each stretch of the keys, with a cell for each at `CHUNK`: a value or `CELL_ABSENT`. */
  lookUpAll(keys: Source, use: (first: number, count: number) => void): void;
}

function isAbsent(offset: number): boolean {
  return u32[2 * (CHUNK + offset) + 1] === CELL_ABSENT;
}

export function notNumberError(what: string, value: unknown, index: number): Error {
  const message = `${what} must be a number, but is ${describeType(value)}`;
  return atIndex(typeError('ERR_INVALID_ARG_TYPE', message), index);
}

export function hasMany(store: Searchable, column: unknown): Uint8Array {
  const keys = new Source(column, 'keys');
  const found = makeTypedArray(Uint8Array, keys.length, 'The result') as Uint8Array;
  store.lookUpAll(keys, (first, count) => {
    for (let i = 0; i < count; i++) found[first + i] = isAbsent(i) ? 0 : 1;
  });
  return found;
}

function getIntoArray(store: Searchable, keys: Source): unknown[] {
  const values = arrayToFill(keys.length);
  store.lookUpAll(keys, (first, count) => {
    for (let i = 0; i < count; i++) {
      values[first + i] = isAbsent(i) ? undefined : store.readCell(CHUNK + i);
    }
  });
  return values;
}

/** Whether writing `out` could change keys that are still to be read. */
function mayOverlap(keys: Source, out: Float64Array): boolean {
  if (keys.holds === undefined || keys.items === out) return false;
  const [a, b] = [typedArrayBuffer(keys.items), typedArrayBuffer(out)];
  return a === b || (types.isSharedArrayBuffer(a) && types.isSharedArrayBuffer(b));
}

export function getMany(
  store: Searchable,
  column: unknown,
  out: unknown,
  missing: unknown,
): unknown {
  const keys = new Source(column, 'keys');
  if (out === undefined) return getIntoArray(store, keys);
  if (typedArrayName(out) !== 'Float64Array') throw argumentError('`out`', 'a Float64Array', out);
  if (typeof missing !== 'number') throw argumentError('`missing`', 'a number', missing);
  const places = new Source(out, 'places in `out`');
  keys.checkSameLength(places);
  const overlaps = mayOverlap(keys, out as Float64Array);
  const values = (
    overlaps ? makeTypedArray(Float64Array, keys.length, '`out`') : out
  ) as Float64Array;
  store.lookUpAll(keys, (first, count) => {
    for (let i = 0; i < count; i++) {
      const number = f64[CHUNK + i];
      const value = number === number ? number : isAbsent(i) ? missing : store.readCell(CHUNK + i);
      if (typeof value !== 'number') throw notNumberError('A value for `out`', value, first + i);
      values[first + i] = value;
    }
  });
  places.inPlace(keys.length);
  if (overlaps) Float64Array.prototype.set.call(out, values);
  return out;
}

/** A column of values for `keys`. A set has none, and gets a placeholder. */
export function valuesFor(keys: Source, values: unknown, hasValues: boolean): Source | number {
  if (!hasValues) return 0;
  const source = new Source(values, 'values');
  keys.checkSameLength(source);
  return source;
}

/** The amounts to add for `keys`, checked and safe to read. */
export function amountsFor(keys: Source, amounts: unknown): Source | number {
  if (typeof amounts === 'number') return amounts;
  const given = new Source(amounts, 'amounts');
  keys.checkSameLength(given);
  const source = given.settled();
  for (let i = 0; source.holds !== 'numbers' && i < source.length; i++) {
    if (typeof source.items[i] !== 'number') throw notNumberError('An amount', source.items[i], i);
  }
  return source;
}

/** Puts in every row, or none. False as for `putBatch`. */
export function putMany(
  store: ColumnStore,
  keys: Source,
  values: Source | number,
  flags: number,
): boolean {
  store.checkIdle();
  if (keys.length === 0) return true;
  if (typeof values !== 'number' && values.holds === undefined) checkArrayLength(values.length);
  const batch = new Batch(store, store.shape.batchWidth, keys.length);
  try {
    // All user code runs before any slot is taken: it could clear the container.
    const keptKeys = store.shape.keyColumn < 0 ? keys : keys.settled();
    batch.addKeys(keptKeys, 0, keys.length);
    const keptValues = typeof values === 'number' ? values : values.settled();
    batch.fillRows(0, keptKeys, keptValues, 0, keys.length);
    return store.putBatch(batch, flags);
  } finally {
    batch.release();
  }
}

export function accumulate(
  store: ColumnStore & Searchable,
  keys: Source,
  amounts: Source | number,
): void {
  if (putMany(store, keys, amounts, ACCUMULATE)) return;
  const what = 'A value to add to';
  store.lookUpAll(keys, (first, count) => {
    for (let i = 0; i < count; i++) {
      const value = isAbsent(i) ? 0 : store.readCell(CHUNK + i);
      if (typeof value !== 'number') throw notNumberError(what, value, first + i);
    }
  });
  throw typeError('ERR_INVALID_ARG_TYPE', `${what} must be a number`); // the keys have since changed
}

/** For unique keys. */
export function deleteMany(store: ColumnStore, keys: Source): number {
  store.checkIdle();
  const batch = new Batch(store, store.shape.batchWidth, keys.length);
  try {
    batch.addKeys(keys, 0, keys.length, true);
    return store.removeBatch(batch);
  } finally {
    batch.release();
  }
}
