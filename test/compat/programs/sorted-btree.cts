import BTree, { asSet, defaultComparator, EmptyBTree, simpleComparator } from 'sorted-btree';
import type {
  DefaultComparable,
  EditRangeResult,
  IMap,
  IMapF,
  IMapSink,
  IMapSource,
  ISet,
  ISetF,
  ISetSink,
  ISetSource,
  ISortedMap,
  ISortedMapF,
  ISortedMapSource,
  ISortedSet,
  ISortedSetF,
  ISortedSetSource,
} from 'sorted-btree';
import DefaultEx, { BTreeEx } from 'sorted-btree/extended';
import { bulkLoad } from 'sorted-btree/extended/bulkLoad';
import diffAgainst from 'sorted-btree/extended/diffAgainst';
import forEachKeyInBoth from 'sorted-btree/extended/forEachKeyInBoth';
import forEachKeyNotIn from 'sorted-btree/extended/forEachKeyNotIn';
import intersect from 'sorted-btree/extended/intersect';
import subtract from 'sorted-btree/extended/subtract';
import union from 'sorted-btree/extended/union';

const tree = new BTree<number, string>([[1, 'a']], defaultComparator, 16);
export const inferred: BTree<string, number> = new BTree([['a', 1]]);
export const simple = new BTree<string, number>(undefined, simpleComparator);
export const untyped: BTree = tree;
export const loose: number = new BTree().get('a').length;
export const comparable: DefaultComparable = { valueOf: () => 1 };

const sorted: ISortedMap<number, string> = tree;
const functional: ISortedMapF<number, string> = tree;
const set: ISortedSet<number> = asSet(new BTree<number, undefined>());
export const maps: [IMap<number, string>, IMapSink<number, string>, IMapSource<number, string>] = [
  sorted,
  sorted,
  new Map(),
];
export const sources: [
  IMapF<number, string>,
  ISortedMapSource<number, string>,
  ISortedSetF<number>,
] = [functional, functional, functional];
export const sets: [
  ISet<number>,
  ISetSink<number>,
  ISetSource<number>,
  ISortedSetSource<number>,
  ISetF<number>,
] = [set, new Set(), set, sorted, tree];

const edit: EditRangeResult<string, boolean> = { value: 'b', break: true };
export const edited: boolean | number = tree.editRange(0, 9, true, () => edit);
export const found: string | number = tree.forEachPair((_key, value) => ({ break: value }));
export const counted: number = tree.forRange(0, 9, false, (key) => [key].push(1));
export const total: number = tree.reduce((sum, [key]) => sum + key, 0);
export const widened: BTree<number, string | boolean> = tree.with(2, true).without(1);
export const lengths: BTree<number, number> = tree.mapValues((value) => value.length);
export const started: BTree<number, string> = EmptyBTree.with(1, 'a');
export const pair: [number, string] | undefined = tree.nextLowerPair(undefined, [0, '']);

const extended: BTreeEx<number, string> = DefaultEx.bulkLoad([1], ['a'], 32);
export const chained: DefaultEx<number, string> = extended
  .with(2, 'b')
  .union(extended, (_key, a, b) => a + b)
  .filter(() => true);
export const results: BTree<number, string>[] = [
  extended,
  bulkLoad([1], ['a'], 32, (a, b) => a - b, 0.5),
  union(tree, tree, (_key: number, value: string) => value),
  intersect(tree, tree, (_key: number, value: string) => value),
  subtract<typeof tree, number, string>(tree, tree),
];
export const stops: (number | undefined)[] = [
  diffAgainst(tree, extended, (key) => ({ break: key })),
  extended.diffAgainst(tree, (key) => ({ break: key })),
  forEachKeyInBoth(tree, tree, (key) => ({ break: key })),
  forEachKeyNotIn(tree, tree, (key) => ({ break: key })),
];

export class Named extends BTree<number, string> {
  name = 'tree';
}
export const named: string = new Named().clone().name;

// @ts-expect-error the key is a number
tree.set('a', 'b');
// @ts-expect-error it is only read
tree.size = 1;
// @ts-expect-error it is a member of BTreeEx alone
tree.subtract(tree);
