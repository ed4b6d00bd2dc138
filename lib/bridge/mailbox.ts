// Operands are written here, a native function is called, and its results are read back. User code
// may use a container too, so none may run between the first write and the last read.

import { rangeError } from '../errors.js';
import { fullError } from '../limits.js';
import { addon, cpuPath } from './addon.js';
import {
  BYTES,
  STATUS,
  STATUS_FULL,
  STATUS_KEY_TOO_LARGE,
  STATUS_OUT_OF_MEMORY,
  STATUS_YES,
} from './layout.js';

// Shared only because nothing can detach such a buffer, so the addon may keep its address.
const buffer = new SharedArrayBuffer(Math.ceil(BYTES / 8) * 8);

export const u8 = new Uint8Array(buffer);
export const u32 = new Uint32Array(buffer);
export const f64 = new Float64Array(buffer);
export const dataView = new DataView(buffer);

/** A native function. Strings cross as its argument and its result; all else in the mailbox. */
export type Operation = (text?: string) => string | undefined;

/** A native function that makes a container, which lives no longer than `owner`. */
export type Creation = (owner: object) => void;

/** A native function that reads or writes up to three typed arrays in place. */
export type ColumnOperation = (...columns: ArrayBufferView[]) => void;

/** The functions of this evaluation's context. native/addon says what each does. */
export const operations = addon.open(u8, cpuPath) as Readonly<
  Record<string, Operation & Creation & ColumnOperation>
>;

export function keyTooLargeError(): RangeError {
  const message = 'A key may take at most 1 MiB once encoded, and nest arrays at most 32 deep';
  return rangeError('ERR_KEY_TOO_LARGE', message);
}

export function failure(status: number): Error {
  switch (status) {
    case STATUS_KEY_TOO_LARGE:
      return keyTooLargeError();
    case STATUS_FULL:
      return fullError();
    case STATUS_OUT_OF_MEMORY:
      return rangeError('ERR_OUT_OF_MEMORY', 'The system has no memory left for the container');
    default:
      return rangeError('ERR_OUT_OF_RANGE', 'The addon refused a malformed call, which is a bug');
  }
}

/** The last call's answer. Throws if it failed. */
export function answer(): boolean {
  const status = u32[STATUS];
  if (status > STATUS_YES) throw failure(status);
  return status === STATUS_YES;
}

/** The answer of a look-up, for which a key too large to store is merely absent. */
export function answerOrAbsent(): boolean {
  const status = u32[STATUS];
  if (status > STATUS_KEY_TOO_LARGE) throw failure(status);
  return status === STATUS_YES;
}
