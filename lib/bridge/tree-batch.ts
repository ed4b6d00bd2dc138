// Applying a batch to a tree.

import type { Batch } from './column-batch.js';
import { Job, type Supervision } from './job.js';
import { COUNT, FLAGS, HANDLE, OTHER, RESULT } from './layout.js';
import { answer, type Operation, operations, u32 } from './mailbox.js';
import type { Tree } from './tree.js';

const { treeCreateBuild, treeFinishBuild, treeGetMany, treePutMany, treeRemoveMany } = operations;

function apply(operation: Operation, tree: Tree, batch: Batch, flags: number): boolean {
  tree.address(HANDLE);
  batch.address(OTHER);
  u32[FLAGS] = flags;
  operation();
  return answer();
}

export function lookUpBatch(tree: Tree, batch: Batch, operation: Operation = treeGetMany): void {
  apply(operation, tree, batch, 0);
}

export function putBatch(
  tree: Tree,
  batch: Batch,
  flags: number,
  operation: Operation = treePutMany,
): boolean {
  tree.ensureHandle();
  try {
    const done = apply(operation, tree, batch, flags);
    if (done) tree.resized(u32[COUNT] - tree.size);
    return done;
  } finally {
    if (tree.size === 0) tree.clear();
  }
}

export function removeBatch(
  tree: Tree,
  batch: Batch,
  operation: Operation = treeRemoveMany,
): number {
  if (tree.size === 0) return 0;
  apply(operation, tree, batch, 0);
  const erased = tree.size - u32[COUNT];
  tree.resized(-erased);
  if (tree.size === 0) tree.clear();
  return erased;
}

/** Sorts a batch that is not empty, and builds the empty `tree` from it, on the thread pool. */
export async function buildOffLoop(
  tree: Tree,
  batch: Batch,
  supervision: Supervision,
): Promise<void> {
  tree.ensureHandle();
  tree.address(HANDLE);
  batch.address(OTHER);
  const job = new Job(treeCreateBuild);
  try {
    await job.run(supervision);
    job.address(HANDLE);
    batch.address(OTHER);
    tree.address(RESULT);
    treeFinishBuild();
    answer();
    tree.resized(u32[COUNT]);
  } finally {
    job.release();
  }
}
