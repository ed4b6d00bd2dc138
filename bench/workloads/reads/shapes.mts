// The kinds of key and value that ordered reads are timed on.
import { fold } from '../checksum.mts';
import { flat, numbers, type KeyKind } from '../keys.mts';
import { words } from '../words.mts';

/** What a loop does with each element. A process times one shape, so V8 inlines these. */
export interface Consumer<K, V> {
  add: (checksum: number, key: K, value: V) => number;
  addValue: (checksum: number, value: V) => number;
}

export interface Shape<K, V> extends Consumer<K, V> {
  keys: (size: number) => KeyKind<K>;
  /** An equal key that no map holds. */
  copy: (key: K) => K;
  valueAt: (index: number) => V;
}

interface Item {
  index: number;
}

export const numberToNumber: Shape<number, number> = {
  keys: () => numbers,
  copy: (key) => key,
  valueAt: (index) => index,
  add: fold,
  addValue: (checksum, value) => fold(checksum, 0, value),
};

export const numberToObject: Shape<number, Item> = {
  keys: () => numbers,
  copy: (key) => key,
  valueAt: (index) => ({ index }),
  add: (checksum, key, value) => fold(checksum, key, value.index),
  addValue: (checksum, value) => fold(checksum, 0, value.index),
};

export const wordToObject: Shape<string, Item> = {
  keys: words,
  copy: flat,
  valueAt: (index) => ({ index }),
  add: (checksum, key, value) => fold(checksum, key.charCodeAt(0), value.index),
  addValue: (checksum, value) => fold(checksum, 0, value.index),
};
