// Set algebra against any set-like, by look-ups, with each step in the order that ECMAScript gives.

import type { SetRecord } from './set-like.js';

type Entry = readonly [key: unknown, value: unknown];

/** A map or set of unique keys, out of the user's reach. `T` is the implementing type. */
export interface Table<T> {
  readonly size: number;
  has(key: unknown): boolean;
  /** The stored key that equals `key`, and its value. */
  entryOf(key: unknown): Entry | undefined;
  /** Inserts, unless the key is there. */
  add(key: unknown, value: unknown): void;
  delete(key: unknown): void;
  /** Live, as a `Map`'s. */
  entries(): Iterable<Entry>;
  clone(): T;
  emptyLike(): T;
}

export function union<T extends Table<T>>(table: T, other: SetRecord): T {
  const keys = other.keys();
  const result = table.clone();
  for (const key of keys) result.add(key, undefined);
  return result;
}

export function intersection<T extends Table<T>>(table: T, other: SetRecord): T {
  const result = table.emptyLike();
  if (table.size <= other.size) {
    for (const [key, value] of table.entries()) if (other.has(key)) result.add(key, value);
  } else {
    for (const key of other.keys()) {
      const entry = table.entryOf(key);
      if (entry !== undefined) result.add(...entry);
    }
  }
  return result;
}

export function difference<T extends Table<T>>(table: T, other: SetRecord): T {
  const result = table.clone();
  if (table.size <= other.size) {
    for (const [key] of result.entries()) if (other.has(key)) result.delete(key);
  } else {
    for (const key of other.keys()) result.delete(key);
  }
  return result;
}

export function symmetricDifference<T extends Table<T>>(table: T, other: SetRecord): T {
  const keys = other.keys();
  const result = table.clone();
  for (const key of keys) {
    if (table.has(key)) result.delete(key);
    else result.add(key, undefined);
  }
  return result;
}

export function isSubsetOf<T extends Table<T>>(table: T, other: SetRecord): boolean {
  if (table.size > other.size) return false;
  for (const [key] of table.entries()) if (!other.has(key)) return false;
  return true;
}

export function isSupersetOf<T extends Table<T>>(table: T, other: SetRecord): boolean {
  if (table.size < other.size) return false;
  for (const key of other.keys()) if (!table.has(key)) return false;
  return true;
}

export function isDisjointFrom<T extends Table<T>>(table: T, other: SetRecord): boolean {
  if (table.size <= other.size) {
    for (const [key] of table.entries()) if (other.has(key)) return false;
  } else {
    for (const key of other.keys()) if (table.has(key)) return false;
  }
  return true;
}
