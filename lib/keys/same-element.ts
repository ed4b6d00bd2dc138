import { comparePlainKeys } from './compare-keys.js';
import { BadKey, tryCopyKey } from './key-copy.js';

/** Compares `Key`s by value and anything else by identity. It may run an array's getters. */
export function sameElement(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object') return a !== a && b !== b;
  const left = tryCopyKey(a);
  if (left instanceof BadKey) return false;
  const right = tryCopyKey(b);
  return !(right instanceof BadKey) && comparePlainKeys(left, right) === 0;
}
