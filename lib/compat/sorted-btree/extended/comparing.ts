// Walks over two trees. In sorted-btree only a truthy `break` stops these.

import { changes } from '../../../stores/diff.js';
import { rankOf } from '../../../stores/store.js';
import type { PeerStore } from '../../peer-store.js';
import { PeerPosition } from '../../peer-position.js';
import type { BTree } from '../btree.js';
import { treeError } from '../dialect.js';
import type { Stop } from '../interfaces.js';
import { contentsOf } from '../reading.js';

/** @internal The contents of two trees, which must have one comparator. */
export function contentsOfBoth(a: object, b: object): [PeerStore, PeerStore] {
  const [left, right] = [contentsOf(a), contentsOf(b)];
  if (left.compare === right.compare) return [left, right];
  throw treeError('ERR_INVALID_ARG_TYPE', 'The two trees have different comparators');
}

/** Moves `position` on to the first key that is at least `key`, and says whether that is `key`. */
function catchUp(position: PeerPosition, key: unknown): boolean {
  const { contents } = position;
  // A few steps serve trees that interleave, and then a search skips a long run.
  for (let steps = 0; !position.ended; steps++) {
    const order = position.sync() ? contents.order(position.key, key) : -1;
    if (order >= 0) return order === 0;
    if (steps === 8) {
      const result = contents.seek(key, 0);
      position.moveTo(rankOf(result));
      return result >= 0;
    }
    position.step(1);
  }
  return false;
}

/** Calls `callback` for each key of both trees, in order. O(n + m), less for long unshared runs. */
export function forEachKeyInBoth<K, V, R = void>(
  treeA: BTree<K, V>,
  treeB: BTree<K, V>,
  callback: (key: K, leftValue: V, rightValue: V) => Stop<R>,
): R | undefined {
  const [left, right] = contentsOfBoth(treeA, treeB).map(
    (contents) => new PeerPosition(contents, 0),
  );
  while (!left.ended && !right.ended) {
    if (catchUp(right, left.key)) {
      const result = callback(left.key as K, left.value() as V, right.value() as V);
      if (result?.break) return result.break;
      left.step(1);
    } else if (!right.ended) {
      left.step(1);
      catchUp(left, right.key);
    }
  }
  return undefined;
}

/** Calls `callback` for each pair of the first tree whose key the second lacks, in order. O(n + m). */
export function forEachKeyNotIn<K, V, R = void>(
  includeTree: BTree<K, V>,
  excludeTree: BTree<K, V>,
  callback: (key: K, value: V) => Stop<R>,
): R | undefined {
  const [left, right] = contentsOfBoth(includeTree, excludeTree).map(
    (side) => new PeerPosition(side, 0),
  );
  for (; !left.ended; left.step(1)) {
    if (catchUp(right, left.key)) continue;
    const result = callback(left.key as K, left.value() as V);
    if (result?.break) return result.break;
  }
  return undefined;
}

/**
 * Reports how two trees differ, from the highest key down, comparing values with `Object.is`.
 * O(n + m), less whatever two clones share.
 */
export function diffAgainst<K, V, R>(
  treeA: BTree<K, V>,
  treeB: BTree<K, V>,
  onlyA?: (key: K, value: V) => Stop<R>,
  onlyB?: (key: K, value: V) => Stop<R>,
  different?: (key: K, valueA: V, valueB: V) => Stop<R>,
): R | undefined {
  const both = contentsOfBoth(treeA, treeB);
  const [left, right] =
    both[0].tier === both[1].tier ? both : both.map((side) => side.comparedClone());
  for (const { kind, key, before, after } of changes(left.store, right.store, -1)) {
    let result;
    if (kind === 'removed') result = onlyA?.(key as K, before as V);
    else if (kind === 'added') result = onlyB?.(key as K, after as V);
    else result = different?.(key as K, before as V, after as V);
    if (result?.break) return result.break;
  }
  return undefined;
}
