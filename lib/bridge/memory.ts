// Measuring and packing a tree, a table, a list or a heap: see native/addon/memory_operations.cpp.

import { address, type Handle } from './handle.js';
import { COUNT, FLAGS, HANDLE, KEY, RENUMBER, TIGHT } from './layout.js';
import { answer, f64, u32 } from './mailbox.js';
import { operations } from './operations.js';

export function nativeBytes(owner: Handle): number {
  if (owner.handle === 0) return 0;
  address(HANDLE, owner);
  operations.memoryUsage();
  answer();
  return f64[KEY];
}

/** Writes the slots that its cells name to `out`, and returns how many. */
export function listSlots(owner: Handle, out: Uint32Array): number {
  address(HANDLE, owner);
  operations.listSlots(out);
  answer();
  return u32[COUNT];
}

/**
 * Moves it to less memory, or to the least. If it `renumbers`, the slots then count from 0 in the
 * order of `listSlots`. False, with no change, if there was no memory to do it.
 */
export function pack(owner: Handle, isTight: boolean, renumbers: boolean): boolean {
  address(HANDLE, owner);
  u32[FLAGS] = (isTight ? TIGHT : 0) | (renumbers ? RENUMBER : 0);
  operations.pack();
  return answer();
}
