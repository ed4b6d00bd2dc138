import { aliasMethod } from '../../builtins.js';
import type { PeerStore } from '../peer-store.js';
import { treeError } from './dialect.js';
import type {
  EditRangeResult,
  ISortedMap,
  ISortedMapF,
  ISortedSet,
  Reducer,
  Untyped,
  Visitor,
} from './interfaces.js';
import { contentsOf, ReadingBTree, withContents } from './reading.js';
import { scan, Stretch } from './walks.js';

/**
 * The `BTree` of sorted-btree 2.1. With no comparator, `defaultComparator` or `simpleComparator`,
 * most keys are compared natively.
 */
export class BTree<K = Untyped, V = Untyped>
  extends ReadingBTree<K, V>
  implements ISortedMap<K, V>, ISortedMapF<K, V>
{
  constructor(entries?: [K, V][], compare?: (a: K, b: K) => number, maxNodeSize?: number) {
    super(compare, maxNodeSize);
    if (entries) this.setPairs(entries);
  }

  static {
    // sorted-btree has these without declaring them.
    aliasMethod(this.prototype, 'add', 'set');
    aliasMethod(this.prototype, 'setRange', 'setPairs');
    aliasMethod(this.prototype, 'where', 'filter');
  }

  /** Whether `freeze` is in force. O(1). */
  get isFrozen(): boolean {
    return contentsOf(this).frozen;
  }

  /** Makes every change throw, until `unfreeze`. Copies are not frozen. O(1). */
  freeze(): void {
    contentsOf(this).frozen = true;
  }

  /** Allows changes again. O(1). */
  unfreeze(): void {
    contentsOf(this).frozen = false;
  }

  /** Stores a pair, key included, unless `overwrite` is `false`. Says whether it is new. O(log n). */
  set(key: K, value: V, overwrite?: boolean): boolean {
    return writable(this).put(key, value, overwrite !== false);
  }

  /** Stores a pair if its key is absent, and says whether it did. O(log n). */
  setIfNotPresent(key: K, value: V): boolean {
    return this.set(key, value, false);
  }

  /** `set` for each pair. Returns how many were new. O(m log n). */
  setPairs(pairs: [K, V][], overwrite?: boolean): number {
    let added = 0;
    for (const pair of pairs) if (this.set(pair[0], pair[1], overwrite)) added++;
    return added;
  }

  /** Overwrites the value of a key that is present, and says whether it was. O(log n). */
  changeIfPresent(key: K, value: V): boolean {
    const contents = writable(this);
    const rank = contents.seek(key, 0);
    if (rank >= 0) contents.store.writeAt(rank, value);
    return rank >= 0;
  }

  /** Erases a key, and says whether it was there. O(log n). */
  delete(key: K): boolean {
    return writable(this).remove(key);
  }

  /** `delete` for each key. Returns how many were there. O(m log n). */
  deleteKeys(keys: K[]): number {
    let deleted = 0;
    for (const key of keys) if (this.delete(key)) deleted++;
    return deleted;
  }

  /** Erases from `low` to `high`, and returns how many. O(log n), plus freeing them. */
  deleteRange(low: K, high: K, includeHigh: boolean): number {
    const contents = writable(this);
    const { first, count } = new Stretch(contents, low, high, includeHigh);
    contents.store.eraseRanks(first, first + count);
    return count;
  }

  /** Removes every pair and frees the memory. O(n), a node at a time. */
  clear(): void {
    writable(this).clear();
  }

  /** As `forRange`, but `onFound` may also return `{ value }` or `{ delete: true }`. O(log n) an edit. */
  editRange<R = V>(
    low: K,
    high: K,
    includeHigh: boolean,
    onFound: Visitor<K, V, EditRangeResult<V, R> | void>,
    initialCounter?: number,
  ): R | number {
    const contents = writable(this);
    const stretch = new Stretch(contents, low, high, includeHigh);
    return scan(contents, stretch, true, onFound, initialCounter || 0);
  }

  /** `editRange` over every pair. */
  editAll<R = V>(
    onFound: Visitor<K, V, EditRangeResult<V, R> | void>,
    initialCounter?: number,
  ): R | number {
    return scan(writable(this), undefined, true, onFound, initialCounter || 0);
  }

  /** As on `Map`, and returns how many pairs it visited. O(n). */
  forEach(callback: (value: V, key: K, tree: BTree<K, V>) => void, thisArg?: unknown): number {
    return this.forEachPair((key, value) => callback.call(thisArg, value, key, this));
  }

  /** Folds the pairs in order. Without `initialValue` it starts from `undefined`. O(n). */
  reduce<R>(callback: Reducer<K, V, R, R, BTree<K, V>>, initialValue: R): R;
  reduce<R>(callback: Reducer<K, V, R | undefined, R, BTree<K, V>>): R | undefined;
  reduce<R>(callback: Reducer<K, V, R, R, BTree<K, V>>, initialValue?: R): R {
    let result = initialValue as R;
    let counter = 0;
    for (const pair of this.entries()) result = callback(result, pair, counter++, this);
    return result;
  }

  /** A copy that shares its memory with this one until either changes. O(1). */
  clone(): this {
    const copy = new BTree(undefined, this._compare, this._maxNodeSize);
    return withContents(copy, contentsOf(this).clone()) as this;
  }

  /** The same as `clone`: sharing ends by itself when a copy goes. */
  greedyClone(_force?: boolean): this {
    return this.clone();
  }

  /** A copy with the pair. If the key is present, this very tree unless `overwrite`. O(log n). */
  with(key: K): BTree<K, V | undefined>;
  with<V2>(key: K, value: V2, overwrite?: boolean): BTree<K, V | V2>;
  with(key: K, value?: unknown, overwrite?: boolean): unknown {
    return changed(this, !overwrite, (copy) => copy.set(key, value as V, overwrite));
  }

  /** A copy with the pairs. If no key is new, this very tree unless `overwrite`. O(m log n). */
  withPairs<V2>(pairs: [K, V | V2][], overwrite: boolean): BTree<K, V | V2> {
    return changed(this, !overwrite, (copy) => copy.setPairs(pairs as [K, V][], overwrite));
  }

  /** A copy in which each absent key is added, with the value `undefined`. O(m log n). */
  withKeys(keys: K[], returnThisIfUnchanged?: boolean): BTree<K, V | undefined> {
    const pairs = Array.from(keys, (key): [K, V] => [key, undefined as V]);
    return changed(this, returnThisIfUnchanged, (copy) => copy.setPairs(pairs, false));
  }

  /** A copy without the key. O(log n). */
  without(key: K, returnThisIfUnchanged?: boolean): this {
    return changed(this, returnThisIfUnchanged, (copy) => copy.delete(key));
  }

  /** A copy without the keys. O(m log n). */
  withoutKeys(keys: K[], returnThisIfUnchanged?: boolean): this {
    return changed(this, returnThisIfUnchanged, (copy) => copy.deleteKeys(keys));
  }

  /** A copy without the keys from `low` to `high`. As `deleteRange`. */
  withoutRange(low: K, high: K, includeHigh: boolean, returnThisIfUnchanged?: boolean): this {
    return changed(this, returnThisIfUnchanged, (copy) => copy.deleteRange(low, high, includeHigh));
  }

  /** A copy with the pairs that `keep` accepts. O(n), and O(log n) for each that it drops. */
  filter(keep: Visitor<K, V, boolean>, returnThisIfUnchanged?: boolean): this {
    return changed(this, returnThisIfUnchanged, (copy) => {
      const visited = copy.editAll<number>((key, value, counter) =>
        keep(key, value, counter) ? undefined : { delete: true },
      );
      return visited - copy.size;
    });
  }

  /** A copy with the values that `callback` returns. O(n log n). */
  mapValues<R>(callback: (value: V, key: K, counter: number) => R): BTree<K, R> {
    const copy = this.clone() as BTree<K, unknown>;
    copy.editAll((key, value, counter) => ({ value: callback(value as V, key, counter) }));
    return copy as BTree<K, R>;
  }
}

function writable(tree: object): PeerStore {
  const contents = contentsOf(tree);
  if (contents.frozen)
    throw treeError('ERR_INVALID_ARG_TYPE', 'Attempted to modify a frozen BTree');
  return contents;
}

/** `change` works on a copy, and says whether, or by how much, the size moved. */
function changed<Tree extends BTree>(
  tree: Tree,
  sameIfUnchanged: boolean | undefined,
  change: (copy: Tree) => boolean | number,
): Tree {
  const copy = tree.clone();
  if (change(copy) || !sameIfUnchanged) return copy;
  copy.clear();
  return tree;
}

/** The same tree, typed as a set if its values may be `undefined`. O(1). */
export function asSet<K, V>(tree: BTree<K, V>): undefined extends V ? ISortedSet<K> : unknown {
  return tree as unknown as ISortedSet<K>;
}

/** A frozen empty tree, to start a chain of `with` from. */
export const EmptyBTree: BTree = new BTree();
EmptyBTree.freeze();
