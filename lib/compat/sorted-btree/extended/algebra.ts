// A key of both trees is taken from the first.

import { BOTH, combine, LEFT_ONLY, mergePays, RIGHT_ONLY } from '../../../stores/tree-pair.js';
import type { PeerStore } from '../../peer-store.js';
import { PeerWalk } from '../../peer-walk.js';
import type { BTree } from '../btree.js';
import { treeError } from '../dialect.js';
import { contentsOf, withContents } from '../reading.js';
import { contentsOfBoth, forEachKeyInBoth } from './comparing.js';

function emptyLike<K, V, Tree extends BTree<K, V>>(tree: Tree): Tree {
  const Class = tree.constructor as new (...parameters: unknown[]) => Tree;
  return new Class(undefined, tree._compare, tree._maxNodeSize);
}

function contentsOfAlike<K, V>(a: BTree<K, V>, b: BTree<K, V>): [PeerStore, PeerStore] {
  const both = contentsOfBoth(a, b);
  if (a._maxNodeSize === b._maxNodeSize) return both;
  throw treeError('ERR_INVALID_ARG_TYPE', 'The two trees have different maximum node sizes');
}

/** One native merge, where that is possible and beats a change for each key of the smaller side. */
function merged(left: PeerStore, right: PeerStore, keep: number): PeerStore | undefined {
  const native = left.tier === right.tier && mergePays(left.store, right.store);
  return native ? left.over(combine(left.store, right.store, keep)) : undefined;
}

function smallerIntoLarger(left: PeerStore, right: PeerStore): PeerStore {
  const [smaller, larger] = left.store.size < right.store.size ? [left, right] : [right, left];
  const result = larger.clone();
  for (const walk = new PeerWalk(smaller, 1); walk.advance();) {
    result.put(walk.key(), walk.value(), false);
  }
  return result;
}

/**
 * A new tree with the pairs of both. `combine` gives the value of a shared key, or `undefined` to
 * drop it. O(m log n) for the smaller size m, or O(n + m) and a change for each shared key.
 */
export function union<Tree extends BTree<K, V>, K, V>(
  treeA: Tree,
  treeB: Tree,
  combine: (key: K, leftValue: V, rightValue: V) => V | undefined,
): Tree {
  if (treeA === treeB) return treeA.clone();
  const [left, right] = contentsOfAlike<K, V>(treeA, treeB);
  const result =
    merged(left, right, LEFT_ONLY | BOTH | RIGHT_ONLY) ?? smallerIntoLarger(left, right);
  forEachKeyInBoth<K, V>(treeA, treeB, (key, leftValue, rightValue) => {
    const value = combine(key, leftValue, rightValue);
    if (value === undefined) result.remove(key);
    else result.put(key, value, true);
  });
  return withContents(emptyLike<K, V, Tree>(treeA), result);
}

/** A new tree with the shared keys, and the values that `combine` gives. O(n + m + k log k). */
export function intersect<Tree extends BTree<K, V>, K, V>(
  treeA: Tree,
  treeB: Tree,
  combine: (key: K, leftValue: V, rightValue: V) => V,
): Tree {
  const result = contentsOf(treeA).over(contentsOf(treeA).store.emptyLike());
  forEachKeyInBoth<K, V>(treeA, treeB, (key, leftValue, rightValue) => {
    result.append(key, combine(key, leftValue, rightValue));
  });
  return withContents(emptyLike<K, V, Tree>(treeA), result);
}

/** A new tree with the pairs of the first whose keys the second lacks. O(n + m), or O(m log n). */
export function subtract<Tree extends BTree<K, V>, K, V>(
  targetTree: Tree,
  subtractTree: Tree,
): Tree {
  const [left, right] = contentsOfAlike<K, V>(targetTree, subtractTree);
  let result = merged(left, right, LEFT_ONLY);
  if (result === undefined) {
    const rest = (result = left.clone());
    forEachKeyInBoth<K, V>(targetTree, subtractTree, (key) => void rest.remove(key));
  }
  return withContents(emptyLike<K, V, Tree>(targetTree), result);
}
