// Native work on two trees of the same shape and order.

import {
  CELL_FOREIGN_SLOT,
  CELL_SLOT,
  COUNT,
  FLAGS,
  HANDLE,
  OTHER,
  OTHER_RANK,
  RANK,
  RESULT,
  WINDOW_SIZE,
  WIRE,
} from './layout.js';
import { answer, operations, u32 } from './mailbox.js';
import type { Store } from './store.js';
import type { Tree } from './tree.js';
import { scratch } from './window.js';

const { treeCombine, treeDiff, treeKeepsAny, treeSharedRun } = operations;

/** Stands for the rank of an element that one side lacks. */
export const NO_RANK = 0xffffffff;

function addressBoth(left: Tree, right: Tree): void {
  left.address(HANDLE);
  right.address(OTHER);
}

/** Gives a merged tree slots of its own, in place of those of its two sources. */
function adoptSlots(result: Tree, left: Tree, right: Tree): void {
  const { width } = result.shape;
  for (let rank = 0; rank < result.size; rank += WINDOW_SIZE) {
    const count = result.readRows(rank, result.size);
    for (let at = scratch.rows; at < scratch.rows + count * width; at++) {
      const tag = u32[2 * at + 1];
      if (tag === CELL_SLOT) result.writeCell(at, left.slots?.get(u32[2 * at]));
      else if (tag === CELL_FOREIGN_SLOT) result.writeCell(at, right.slots?.get(u32[2 * at]));
    }
    result.writeRows(scratch, 0, rank, count);
    answer();
  }
}

/** A new store of the elements that `keep` selects: `LEFT_ONLY`, `BOTH`, `RIGHT_ONLY` or several. */
export function combine(left: Store, right: Store, keep: number): Store {
  const result = left.emptyLike();
  result.ensureHandle();
  addressBoth(left, right);
  result.address(RESULT);
  u32[FLAGS] = keep;
  treeCombine();
  answer();
  result.resized(u32[COUNT]);
  if (result.size === 0) result.clear();
  else if (left.slots !== undefined || right.slots !== undefined) adoptSlots(result, left, right);
  return result;
}

/** Whether `combine` would keep anything. */
export function keepsAny(left: Tree, right: Tree, keep: number): boolean {
  addressBoth(left, right);
  u32[FLAGS] = keep;
  treeKeepsAny();
  return answer();
}

/** How many elements from these ranks on lie in nodes that both trees share. */
export function sharedRun(left: Tree, right: Tree, leftRank: number, rightRank: number): number {
  addressBoth(left, right);
  u32[RANK] = leftRank;
  u32[OTHER_RANK] = rightRank;
  treeSharedRun();
  answer();
  return u32[COUNT];
}

/**
 * The ranks at which two snapshots may differ: in an element that only one has, or in a value that
 * only JavaScript can compare.
 */
export function* suspectRanks(left: Tree, right: Tree): Generator<[number, number], void> {
  left.ensureHandle();
  right.ensureHandle();
  let leftRank = 0;
  let rightRank = 0;
  // Small at first, since `equals` wants only the first difference.
  for (let wanted = 1; ; wanted = Math.min(wanted * 4, WINDOW_SIZE)) {
    addressBoth(left, right);
    u32[RANK] = leftRank;
    u32[OTHER_RANK] = rightRank;
    u32[COUNT] = wanted;
    treeDiff();
    answer();
    leftRank = u32[RANK];
    rightRank = u32[OTHER_RANK];
    const pairs = Array.from({ length: u32[COUNT] }, (_, i): [number, number] => [
      u32[WIRE / 4 + 2 * i],
      u32[WIRE / 4 + 2 * i + 1],
    ]);
    yield* pairs;
    if (pairs.length < wanted) return;
  }
}
