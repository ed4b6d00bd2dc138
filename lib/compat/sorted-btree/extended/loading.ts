import { BTree } from '../btree.js';
import { treeError } from '../dialect.js';
import { contentsOf } from '../reading.js';

/** @internal Fills a new tree. */
export function load<K, V, Tree extends BTree<K, V>>(tree: Tree, keys: K[], values: V[]): Tree {
  if (keys.length !== values.length) {
    throw treeError('ERR_OUT_OF_RANGE', 'bulkLoad needs as many values as keys');
  }
  const contents = contentsOf(tree);
  for (let index = 0; index < keys.length; index++) {
    if (index > 0 && contents.order(keys[index - 1], keys[index]) >= 0) {
      const message = `bulkLoad needs keys in strictly ascending order, but key ${index} is not`;
      throw treeError('ERR_OUT_OF_RANGE', message);
    }
    contents.append(keys[index], values[index]);
  }
  return tree;
}

/**
 * A tree of keys in strictly ascending order and their values. `loadFactor` must be from 0.5 to 1,
 * but the leaves are always filled. O(n log n).
 */
export function bulkLoad<K, V>(
  keys: K[],
  values: V[],
  maxNodeSize: number,
  compare: (a: K, b: K) => number,
  loadFactor = 1,
): BTree<K, V> {
  if (loadFactor < 0.5 || loadFactor > 1) {
    throw treeError('ERR_OUT_OF_RANGE', `The load factor must be from 0.5 to 1: ${loadFactor}`);
  }
  return load(new BTree<K, V>(undefined, compare, maxNodeSize), keys, values);
}
