import { Buffer } from 'node:buffer';
import { types } from 'node:util';
import { isArray } from '../checks.js';
import { describeType, rangeError, typeError } from '../errors.js';
import { typedArrayLength } from '../typed-arrays.js';
import type { Key } from './key.js';

// The addon holds the same limits, and has the last word on a key's size.
const MAX_KEY_BYTES = 2 ** 20;
export const MAX_KEY_DEPTH = 32;

const { isDate, isUint8Array } = types;

// Taken from the prototype, so that neither a subclass nor an own property can lie.
// eslint-disable-next-line @typescript-eslint/unbound-method
export const { getTime } = Date.prototype;

const MAX_BIGINT_BITS = BigInt(8 * MAX_KEY_BYTES);

/** The store, order or index that a key is for. If that has `by`, the key is what `by` gave. */
export interface KeyOrigin {
  readonly by: unknown;
  readonly indexName?: string | undefined;
  readonly isSparse?: boolean;
  /** Whether it is asked by what some `by` gave, so that another `by` is no remedy. */
  readonly takesSortKeys?: boolean;
}

/** Why something is no key. Look-ups meet these often and throw nothing, so it is not an error. */
export class BadKey {
  constructor(readonly toError: (origin?: KeyOrigin) => Error) {}
}

const KINDS = 'null, a boolean, number, bigint, Date, string, Uint8Array or an array of these';
const LIMITS = 'A key may take at most 1 MiB once encoded, and nest arrays at most 32 deep';

function byGave({ indexName }: KeyOrigin, what: string): string {
  return `\`by\`${indexName === undefined ? '' : ` of index \`${indexName}\``} gave ${what}`;
}

export function keyTooLargeError(origin?: KeyOrigin): RangeError {
  const cause = origin?.by === undefined ? '' : byGave(origin, 'a key that is too large. ');
  return rangeError('ERR_KEY_TOO_LARGE', cause + LIMITS);
}

const TOO_LARGE = new BadKey(keyTooLargeError);

function wrongTypeMessage(what: string, origin: KeyOrigin | undefined): string {
  if (origin?.by !== undefined) {
    const canBeSparse =
      origin.indexName !== undefined && !origin.isSparse && what === describeType(undefined);
    const remedy = canBeSparse
      ? '. To leave such records out of the index, give it `sparse: true`'
      : '';
    return `${byGave(origin, what)}, which cannot be a key or part of one. It must return ${KINDS}${remedy}`;
  }
  const remedy =
    origin === undefined || origin.takesSortKeys
      ? ''
      : '; for anything else, give the container `by` or `compare`';
  return `Cannot use ${what} as a key. A key is ${KINDS}${remedy}`;
}

function wrongType(describe: () => string): BadKey {
  return new BadKey((origin) => typeError('ERR_KEY_TYPE', wrongTypeMessage(describe(), origin)));
}

const INVALID_DATE = wrongType(() => 'an invalid Date');

export function isInt64(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

/** The big-endian hexadecimal digits of a bigint's magnitude, in whole bytes. */
export function magnitudeHex(value: bigint): string {
  const hex = (value < 0n ? -value : value).toString(16);
  return hex.length % 2 === 0 ? hex : `0${hex}`;
}

/** Never charges more than the encoding takes, and never less than 0.4 of what the wire does. */
interface Budget {
  bytes: number;
}

/** For anything but a number or a string, which its callers deal with. */
function copyItem(item: unknown, depth: number, budget: Budget): Key | BadKey {
  if (isArray(item)) return copyArray(item, depth, budget);
  if (typeof item === 'boolean') budget.bytes--;
  else if (typeof item !== 'bigint') return copyObject(item, budget);
  else if (isInt64(item)) budget.bytes -= 9;
  else if ((item < 0n ? -item : item) >> MAX_BIGINT_BITS !== 0n) return TOO_LARGE;
  else budget.bytes -= 5 + magnitudeHex(item).length / 2;
  return item;
}

function copyArray(array: unknown[], depth: number, budget: Budget): Key | BadKey {
  if (depth === MAX_KEY_DEPTH) return TOO_LARGE;
  budget.bytes -= 2;
  const { length } = array;
  // Growing an empty array takes longer than copying a tuple.
  const copy: unknown[] = length === 2 ? [null, null] : length === 3 ? [null, null, null] : [];
  for (let i = 0; i < length; i++) {
    let item = array[i];
    if (typeof item === 'number') budget.bytes -= 9;
    else if (typeof item === 'string') budget.bytes -= item.length + 2;
    else if ((item = copyItem(item, depth + 1, budget)) instanceof BadKey) return item;
    if (budget.bytes < 0) return TOO_LARGE;
    copy[i] = item;
  }
  return copy as Key[];
}

function copyObject(item: unknown, budget: Budget): Key | BadKey {
  if (item === null) {
    budget.bytes--;
    return null;
  }
  if (isUint8Array(item)) {
    const length = typedArrayLength(item);
    budget.bytes -= length + 2;
    if (budget.bytes < 0) return TOO_LARGE;
    const copy = Buffer.allocUnsafe(length);
    if (length > 0) copy.set(item); // a detached array is empty, but cannot be read
    return copy;
  }
  if (!isDate(item)) return wrongType(() => describeType(item));
  budget.bytes -= 9;
  const time = getTime.call(item);
  return time === time ? new Date(time) : INVALID_DATE;
}

/**
 * A deep copy made of plain values. Reading the original may run getters and proxy traps; reading
 * the copy runs nothing.
 */
export function tryCopyKey(key: unknown): Key | BadKey {
  if (typeof key === 'number') return key;
  if (typeof key === 'string') return key.length + 2 > MAX_KEY_BYTES ? TOO_LARGE : key;
  const budget = { bytes: MAX_KEY_BYTES };
  const copy = copyItem(key, 0, budget);
  return budget.bytes < 0 ? TOO_LARGE : copy;
}

export function copyKey(key: unknown, origin?: KeyOrigin): Key {
  const copy = tryCopyKey(key);
  if (copy instanceof BadKey) throw copy.toError(origin);
  return copy;
}

/** As `tryCopyKey`, for a key that is used at once: what runs no code when read needs no copy. */
export function tryPlainKey(key: unknown): Key | BadKey {
  if (typeof key === 'string') return key.length > MAX_KEY_BYTES ? TOO_LARGE : key;
  if (typeof key !== 'object' || isArray(key) || !isDate(key)) return tryCopyKey(key);
  return Number.isNaN(getTime.call(key)) ? INVALID_DATE : key;
}

export function plainKey(key: unknown, origin?: KeyOrigin): Key {
  const plain = tryPlainKey(key);
  if (plain instanceof BadKey) throw plain.toError(origin);
  return plain;
}

/** No fewer than the bytes that a plain key takes, encoded or on its way to be. */
export function mostBytes(key: Key): number {
  if (typeof key === 'string' || ArrayBuffer.isView(key)) return 3 * key.length + 5;
  if (Array.isArray(key)) return (key as Key[]).reduce((sum: number, k) => sum + mostBytes(k), 2);
  return typeof key === 'bigint' && !isInt64(key) ? Infinity : 9;
}

/** A copy of a key that is already plain, to hand out. */
export function freshKey(key: Key): Key {
  if (typeof key !== 'object' || key === null) return key;
  if (Array.isArray(key)) return (key as Key[]).map(freshKey);
  return ArrayBuffer.isView(key) ? Buffer.from(key) : new Date((key as Date).getTime());
}
