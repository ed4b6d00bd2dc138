// Work on two trees of the same shape and order: see native/addon/tree_pair.cpp.

import { address, type Handle } from './handle.js';
import { BACKWARD, COUNT, FLAGS, HANDLE, OTHER, OTHER_RANK, RANK, RESULT, WIRE } from './layout.js';
import { answer, u32 } from './mailbox.js';
import { operations } from './operations.js';
import { grown, scratch } from './window.js';

const { treeCombine, treeDiff, treeKeepsAny, treeSharedRun, treeWriteRows } = operations;

export { BOTH, LEFT_ONLY, RIGHT_ONLY } from './layout.js';

/** Stands for the rank of an element that one side lacks. */
export const NO_RANK = 0xffffffff;

function selectBoth(left: Handle, right: Handle, leftRank = 0, rightRank = 0): void {
  address(HANDLE, left);
  address(OTHER, right);
  u32[RANK] = leftRank;
  u32[OTHER_RANK] = rightRank;
}

/** Fills `result` with the elements that `keep` selects, and counts them. */
export function merge(left: Handle, right: Handle, result: Handle, keep: number): number {
  selectBoth(left, right);
  address(RESULT, result);
  u32[FLAGS] = keep;
  treeCombine();
  answer();
  return u32[COUNT];
}

/** Copies the rows in the scratch window over those of a merge's result, from `rank` on. */
export function writeRows(tree: Handle, rank: number): void {
  address(HANDLE, tree);
  u32[RANK] = rank;
  scratch.request(scratch.count);
  treeWriteRows();
  answer();
}

/** Whether `merge` would keep anything. */
export function keepsAny(left: Handle, right: Handle, keep: number): boolean {
  selectBoth(left, right);
  u32[FLAGS] = keep;
  treeKeepsAny();
  return answer();
}

/** How many elements from these ranks on, or back, lie in nodes that both trees share. */
export function sharedRun(
  left: Handle,
  right: Handle,
  leftRank: number,
  rightRank: number,
  step: number,
): number {
  selectBoth(left, right, leftRank, rightRank);
  u32[FLAGS] = step > 0 ? 0 : BACKWARD;
  treeSharedRun();
  answer();
  return u32[COUNT];
}

/**
 * The ranks at which two snapshots may differ: in an element that only one has, or in a value that
 * only JavaScript can compare. Both must have a handle. They descend if `step` is negative.
 */
export function* suspectRanks(
  left: Handle,
  right: Handle,
  step: number,
): Generator<[number, number], void> {
  // Small at first, since `equals` wants only the first difference.
  for (let wanted = 1, leftPassed = 0, rightPassed = 0; ; wanted = grown(wanted)) {
    selectBoth(left, right, leftPassed, rightPassed);
    u32[FLAGS] = step > 0 ? 0 : BACKWARD;
    u32[COUNT] = wanted;
    treeDiff();
    answer();
    leftPassed = u32[RANK];
    rightPassed = u32[OTHER_RANK];
    const pairs = Array.from({ length: u32[COUNT] }, (_, i): [number, number] => [
      u32[WIRE / 4 + 2 * i],
      u32[WIRE / 4 + 2 * i + 1],
    ]);
    yield* pairs;
    if (pairs.length < wanted) return;
  }
}
