import BTree = require('native-collections/sorted-btree');
import union = require('native-collections/sorted-btree/extended/union');

const tree: BTree<number, string> = new BTree([[1, 'a']], BTree.defaultComparator);
export const sorted: BTree.ISortedMap<number, string> = new BTree.default<number, string>();
export const both = [union, union.default].map(
  (unite) => unite(tree, tree, (key: number) => `${key}`).size,
);
