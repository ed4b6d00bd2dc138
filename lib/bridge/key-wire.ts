// Keys to and from the mailbox, in the form that native/addon/wire.hpp describes.

import { Buffer } from 'node:buffer';
import type { Key } from '../keys/key.js';
import { BadKey, isInt64, magnitudeHex, timeOfDate, tryCopyKey } from './key-copy.js';
import {
  BATCH_KEY_BYTES,
  COUNT,
  FORM_NUMBER,
  FORM_STRING,
  FORM_WIRE,
  KEY,
  KEY_FORM,
  MAX_KEY_BYTES,
  TAG_ARRAY,
  TAG_BYTES,
  TAG_DATE,
  TAG_END,
  TAG_FALSE,
  TAG_HUGE_NEGATIVE,
  TAG_HUGE_POSITIVE,
  TAG_INT64,
  TAG_NULL,
  TAG_NUMBER,
  TAG_STRING,
  TAG_TRUE,
  WIRE,
} from './layout.js';
import { dataView, f64, u32, u8 } from './mailbox.js';

/** The place reached in the wire and in its text. No user code runs while it is in use. */
const wire = { at: 0, text: '', textAt: 0 };

function writeDouble(tag: number, value: number): void {
  u8[wire.at] = tag;
  dataView.setFloat64(wire.at + 1, value, true);
  wire.at += 9;
}

function writeLength(tag: number, length: number): void {
  u8[wire.at] = tag;
  dataView.setUint32(wire.at + 1, length, true);
  wire.at += 5;
}

function writeBytes(tag: number, bytes: Uint8Array): void {
  writeLength(tag, bytes.length);
  u8.set(bytes, wire.at);
  wire.at += bytes.length;
}

function writeBigint(value: bigint): void {
  if (isInt64(value)) {
    u8[wire.at] = TAG_INT64;
    dataView.setBigInt64(wire.at + 1, value, true);
    wire.at += 9;
  } else {
    const tag = value < 0n ? TAG_HUGE_NEGATIVE : TAG_HUGE_POSITIVE;
    writeBytes(tag, Buffer.from(magnitudeHex(value), 'hex'));
  }
}

/** Writes a plain key, and returns `text` with the key's strings appended. */
function writeItem(item: Key, text: string): string {
  if (typeof item === 'string') {
    writeLength(TAG_STRING, item.length);
    return text + item;
  }
  if (typeof item === 'number') writeDouble(TAG_NUMBER, item);
  else if (Array.isArray(item)) {
    u8[wire.at++] = TAG_ARRAY;
    for (const element of item as Key[]) text = writeItem(element, text);
    u8[wire.at++] = TAG_END;
  } else if (typeof item === 'bigint') writeBigint(item);
  else if (typeof item === 'boolean') u8[wire.at++] = item ? TAG_TRUE : TAG_FALSE;
  else if (item === null) u8[wire.at++] = TAG_NULL;
  else if (ArrayBuffer.isView(item)) writeBytes(TAG_BYTES, item);
  else writeDouble(TAG_DATE, (item as Date).getTime());
  return text;
}

/** As `stageKey`, always on the wire. */
export function stageOnWire(key: unknown): string | BadKey {
  // Reading a Date runs no user code, so it needs no copy, which would cost more than the search.
  const time = timeOfDate(key);
  const plain = time === time ? null : tryCopyKey(key);
  if (plain instanceof BadKey) return plain;
  u32[KEY_FORM] = FORM_WIRE;
  wire.at = WIRE;
  if (time !== time) return writeItem(plain, '');
  writeDouble(TAG_DATE, time);
  return '';
}

/**
 * Makes `key` the next call's operand, and returns that call's text. It may run user code, so it
 * comes before any other write to the mailbox.
 */
export function stageKey(key: unknown): string | undefined | BadKey {
  if (typeof key === 'number') {
    f64[KEY] = key;
    u32[KEY_FORM] = FORM_NUMBER;
    return undefined;
  }
  // To cross, a string is flattened, which for a vast one takes as much memory again.
  if (typeof key !== 'string' || key.length > MAX_KEY_BYTES) return stageOnWire(key);
  u32[KEY_FORM] = FORM_STRING;
  return key;
}

/** Writes as many plain keys from `from` as one call takes. Sets `COUNT`, and returns the text. */
export function writeKeys(keys: readonly Key[], from: number): string {
  let text = '';
  let next = from;
  wire.at = WIRE;
  while (next < keys.length && wire.at - WIRE + text.length < BATCH_KEY_BYTES) {
    text = writeItem(keys[next++], text);
  }
  u32[KEY_FORM] = FORM_WIRE;
  u32[COUNT] = next - from;
  return text;
}

function readLength(): number {
  wire.at += 4;
  return dataView.getUint32(wire.at - 4, true);
}

function readDouble(): number {
  wire.at += 8;
  return dataView.getFloat64(wire.at - 8, true);
}

function readBytes(): Buffer {
  const length = readLength();
  return Buffer.from(u8.subarray(wire.at, (wire.at += length)));
}

function readItem(): Key {
  const tag = u8[wire.at++];
  if (tag === TAG_STRING) return wire.text.slice(wire.textAt, (wire.textAt += readLength()));
  return tag === TAG_NUMBER ? readDouble() : readRareItem(tag);
}

function readRareItem(tag: number): Key {
  switch (tag) {
    case TAG_ARRAY: {
      const items: Key[] = [];
      while (u8[wire.at] !== TAG_END) items.push(readItem());
      wire.at++;
      return items;
    }
    case TAG_DATE:
      return new Date(readDouble());
    case TAG_INT64:
      wire.at += 8;
      return dataView.getBigInt64(wire.at - 8, true);
    case TAG_BYTES:
      return readBytes();
    case TAG_HUGE_POSITIVE:
      return BigInt(`0x${readBytes().toString('hex')}`);
    case TAG_HUGE_NEGATIVE:
      return -BigInt(`0x${readBytes().toString('hex')}`);
    default:
      return tag === TAG_NULL ? null : tag === TAG_TRUE;
  }
}

/** The keys that the last call left on the wire, given the text that it returned. */
export function readKeys(count: number, text = ''): Key[] {
  wire.at = WIRE;
  wire.text = text;
  wire.textAt = 0;
  const keys = new Array<Key>(count);
  for (let i = 0; i < count; i++) keys[i] = readItem();
  wire.text = '';
  return keys;
}
