// The interfaces that sorted-btree names. A source reads, a sink writes, and one that ends in F
// returns changed copies.

/** What sorted-btree leaves unchecked. With `unknown` here, its programs would not compile. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

/** What a callback returns: nothing, or `{ break }` to stop with that result. */
export type Stop<R> = { break?: R } | void;

/** What an editing callback may ask for: a new value, the pair's deletion, or a stop. */
export type EditRangeResult<V, R = number> = { value?: V; break?: R; delete?: boolean };

/** Called with a pair, and a counter that grows by one with each. */
export type Visitor<K, V, Result> = (key: K, value: V, counter: number) => Result;

/** Folds a pair into the result so far. */
export type Reducer<K, V, Previous, R, Tree> = (
  previous: Previous,
  pair: [K, V],
  counter: number,
  tree: Tree,
) => R;

/** A set that can be read. */
export interface ISetSource<K = Untyped> {
  /** The number of keys. */
  size: number;
  /** Whether the key is present. */
  has(key: K): boolean;
  /** An iterator over the keys. */
  keys(): IterableIterator<K>;
}

/** A set that can be written. */
export interface ISetSink<K = Untyped> {
  /** Adds the key. */
  add(key: K): Untyped;
  /** Erases the key, and says whether it was present. */
  delete(key: K): boolean;
  /** Erases everything. */
  clear(): void;
}

/** A set that can be read and written. */
export interface ISet<K = Untyped> extends ISetSource<K>, ISetSink<K> {}

/** A set that returns changed copies. */
export interface ISetF<K = Untyped> extends ISetSource<K> {
  /** A copy that has the key. */
  with(key: K): ISetF<K>;
  /** A copy that has the keys. */
  withKeys(keys: K[], returnThisIfUnchanged?: boolean): ISetF<K>;
  /** A copy that lacks the key. */
  without(key: K): ISetF<K>;
  /** A copy that lacks the keys. */
  withoutKeys(keys: K[], returnThisIfUnchanged?: boolean): ISetF<K>;
  /** A copy of what `keep` accepts. */
  filter(keep: Visitor<K, Untyped, boolean>, returnThisIfUnchanged?: boolean): ISetF<K>;
}

/** A map that can be read. */
export interface IMapSource<K = Untyped, V = Untyped> extends ISetSource<K> {
  /** The key's value, or `undefined`. */
  get(key: K): V | undefined;
  /** Calls back with each value and its key. */
  forEach(callback: (value: V, key: K, map: IMapSource<K, V>) => void, thisArg: unknown): void;
  /** An iterator over the pairs. */
  entries(): IterableIterator<[K, V]>;
  /** An iterator over the values. */
  values(): IterableIterator<V>;
}

/** A map that can be written. */
export interface IMapSink<K = Untyped, V = Untyped> extends Omit<ISetSink<K>, 'add'> {
  /** Gives the key this value. */
  set(key: K, value: V): Untyped;
}

/** A map that can be read and written. */
export interface IMap<K = Untyped, V = Untyped> extends IMapSource<K, V>, IMapSink<K, V> {}

/** A map whose pairs can be folded. */
interface Reducible<K, V> {
  /** Folds the pairs, starting from `initialValue`. */
  reduce<R>(callback: Reducer<K, V, R, R, IMapF<K, V>>, initialValue: R): R;
  /** Folds the pairs, starting from `undefined`. */
  reduce<R>(callback: Reducer<K, V, R | undefined, R, IMapF<K, V>>): R | undefined;
}

/** A map that returns changed copies. */
export interface IMapF<K = Untyped, V = Untyped>
  extends IMapSource<K, V>, ISetF<K>, Reducible<K, V> {
  /** A copy that has the key. */
  with(key: K): IMapF<K, V | undefined>;
  /** A copy that has the pair. A present key keeps its value unless `overwrite`. */
  with<V2>(key: K, value: V2, overwrite?: boolean): IMapF<K, V | V2>;
  /** A copy that has the keys. */
  withKeys(keys: K[], returnThisIfUnchanged?: boolean): IMapF<K, V | undefined>;
  /** A copy that has the pairs. */
  withPairs<V2>(pairs: [K, V | V2][], overwrite: boolean): IMapF<K, V | V2>;
  /** A copy that lacks the key. */
  without(key: K): IMapF<K, V>;
  /** A copy that lacks the keys. */
  withoutKeys(keys: K[], returnThisIfUnchanged?: boolean): IMapF<K, V>;
  /** A copy of what `keep` accepts. */
  filter(keep: Visitor<K, V, boolean>, returnThisIfUnchanged?: boolean): IMapF<K, V>;
  /** A copy with the values that `callback` gives. */
  mapValues<R>(callback: (value: V, key: K, counter: number) => R): IMapF<K, R>;
}

/** Look-ups by the order of the keys. */
interface SortedKeys<K, V> extends ISetSource<K> {
  /** The lowest key, or `undefined`. */
  minKey(): K | undefined;
  /** The highest key, or `undefined`. */
  maxKey(): K | undefined;
  /** The first key above `key`, or with none given the lowest. */
  nextHigherKey(key?: K): K | undefined;
  /** The last key below `key`, or with none given the highest. */
  nextLowerKey(key?: K): K | undefined;
  /** The keys in order, from `firstKey` on. */
  keys(firstKey?: K): IterableIterator<K>;
  /** Visits the pairs from `low` to `high`, and returns their count plus `initialCounter`. */
  forRange(
    low: K,
    high: K,
    includeHigh: boolean,
    onFound?: Visitor<K, V, void>,
    initialCounter?: number,
  ): number;
}

/** A sorted set that can be read. */
export type ISortedSetSource<K = Untyped> = SortedKeys<K, Untyped>;

/** A sorted set that can be read and written. */
export interface ISortedSet<K = Untyped> extends ISortedSetSource<K>, ISetSink<K> {}

/** A sorted set that returns changed copies. */
export interface ISortedSetF<K = Untyped> extends Omit<ISetF<K>, 'keys'>, ISortedSetSource<K> {}

/** A sorted map that can be read. */
export interface ISortedMapSource<K = Untyped, V = Untyped>
  extends Omit<IMapSource<K, V>, 'keys'>, SortedKeys<K, V>, Reducible<K, V> {
  /** The first pair above `key`, or with none given the lowest. */
  nextHigherPair(key?: K): [K, V] | undefined;
  /** The last pair below `key`, or with none given the highest. */
  nextLowerPair(key?: K): [K, V] | undefined;
  /** The pairs from `low` to `high`, at most `maxLength` of them. */
  getRange(low: K, high: K, includeHigh?: boolean, maxLength?: number): [K, V][];
  /** The pairs in order, from `firstKey` on. */
  entries(firstKey?: K): IterableIterator<[K, V]>;
  /** The values in the order of their keys, from `firstKey` on. */
  values(firstKey?: K): IterableIterator<V>;
}

/** A sorted map that can be read and written. */
export interface ISortedMap<K = Untyped, V = Untyped>
  extends ISortedMapSource<K, V>, IMapSink<K, V> {
  /** Stores the pair, and says whether the key is new. */
  set(key: K, value: V, overwrite?: boolean): boolean;
  /** Stores the pairs, and returns how many keys are new. */
  setPairs(pairs: [K, V][], overwrite?: boolean): number;
  /** Erases the keys, and returns how many were present. */
  deleteKeys(keys: K[]): number;
  /** Erases the keys from `low` to `high`, and returns how many. */
  deleteRange(low: K, high: K, includeHigh: boolean): number;
}

/** A sorted map that returns changed copies. */
export interface ISortedMapF<K = Untyped, V = Untyped> extends ISortedMapSource<K, V> {
  /** A copy that has the key. */
  with(key: K): ISortedMapF<K, V | undefined>;
  /** A copy that has the pair. A present key keeps its value unless `overwrite`. */
  with<V2>(key: K, value: V2, overwrite?: boolean): ISortedMapF<K, V | V2>;
  /** A copy that has the keys. */
  withKeys(keys: K[], returnThisIfUnchanged?: boolean): ISortedMapF<K, V | undefined>;
  /** A copy that has the pairs. */
  withPairs<V2>(pairs: [K, V | V2][], overwrite: boolean): ISortedMapF<K, V | V2>;
  /** A copy that lacks the key. */
  without(key: K): ISortedMapF<K, V>;
  /** A copy that lacks the keys. */
  withoutKeys(keys: K[], returnThisIfUnchanged?: boolean): ISortedMapF<K, V>;
  /** A copy that lacks the keys from `low` to `high`. */
  withoutRange(
    low: K,
    high: K,
    includeHigh: boolean,
    returnThisIfUnchanged?: boolean,
  ): ISortedMapF<K, V>;
  /** A copy of what `keep` accepts. */
  filter(keep: Visitor<K, Untyped, boolean>, returnThisIfUnchanged?: boolean): ISortedMapF<K, V>;
  /** A copy with the values that `callback` gives. */
  mapValues<R>(callback: (value: V, key: K, counter: number) => R): ISortedMapF<K, R>;
}
