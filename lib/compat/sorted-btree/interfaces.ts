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

export type Reducer<K, V, Previous, R, Tree> = (
  previous: Previous,
  pair: [K, V],
  counter: number,
  tree: Tree,
) => R;

export interface ISetSource<K = Untyped> {
  size: number;
  has(key: K): boolean;
  keys(): IterableIterator<K>;
}

export interface ISetSink<K = Untyped> {
  add(key: K): Untyped;
  delete(key: K): boolean;
  clear(): void;
}

export interface ISet<K = Untyped> extends ISetSource<K>, ISetSink<K> {}

export interface ISetF<K = Untyped> extends ISetSource<K> {
  with(key: K): ISetF<K>;
  withKeys(keys: K[], returnThisIfUnchanged?: boolean): ISetF<K>;
  without(key: K): ISetF<K>;
  withoutKeys(keys: K[], returnThisIfUnchanged?: boolean): ISetF<K>;
  filter(keep: Visitor<K, Untyped, boolean>, returnThisIfUnchanged?: boolean): ISetF<K>;
}

export interface IMapSource<K = Untyped, V = Untyped> extends ISetSource<K> {
  get(key: K): V | undefined;
  forEach(callback: (value: V, key: K, map: IMapSource<K, V>) => void, thisArg: unknown): void;
  entries(): IterableIterator<[K, V]>;
  values(): IterableIterator<V>;
}

export interface IMapSink<K = Untyped, V = Untyped> extends Omit<ISetSink<K>, 'add'> {
  set(key: K, value: V): Untyped;
}

export interface IMap<K = Untyped, V = Untyped> extends IMapSource<K, V>, IMapSink<K, V> {}

interface Reducible<K, V> {
  reduce<R>(callback: Reducer<K, V, R, R, IMapF<K, V>>, initialValue: R): R;
  reduce<R>(callback: Reducer<K, V, R | undefined, R, IMapF<K, V>>): R | undefined;
}

export interface IMapF<K = Untyped, V = Untyped>
  extends IMapSource<K, V>, ISetF<K>, Reducible<K, V> {
  with(key: K): IMapF<K, V | undefined>;
  with<V2>(key: K, value: V2, overwrite?: boolean): IMapF<K, V | V2>;
  withKeys(keys: K[], returnThisIfUnchanged?: boolean): IMapF<K, V | undefined>;
  withPairs<V2>(pairs: [K, V | V2][], overwrite: boolean): IMapF<K, V | V2>;
  without(key: K): IMapF<K, V>;
  withoutKeys(keys: K[], returnThisIfUnchanged?: boolean): IMapF<K, V>;
  filter(keep: Visitor<K, V, boolean>, returnThisIfUnchanged?: boolean): IMapF<K, V>;
  mapValues<R>(callback: (value: V, key: K, counter: number) => R): IMapF<K, R>;
}

interface SortedKeys<K, V> extends ISetSource<K> {
  minKey(): K | undefined;
  maxKey(): K | undefined;
  nextHigherKey(key?: K): K | undefined;
  nextLowerKey(key?: K): K | undefined;
  keys(firstKey?: K): IterableIterator<K>;
  forRange(
    low: K,
    high: K,
    includeHigh: boolean,
    onFound?: Visitor<K, V, void>,
    initialCounter?: number,
  ): number;
}

export type ISortedSetSource<K = Untyped> = SortedKeys<K, Untyped>;

export interface ISortedSet<K = Untyped> extends ISortedSetSource<K>, ISetSink<K> {}

export interface ISortedSetF<K = Untyped> extends Omit<ISetF<K>, 'keys'>, ISortedSetSource<K> {}

export interface ISortedMapSource<K = Untyped, V = Untyped>
  extends Omit<IMapSource<K, V>, 'keys'>, SortedKeys<K, V>, Reducible<K, V> {
  nextHigherPair(key?: K): [K, V] | undefined;
  nextLowerPair(key?: K): [K, V] | undefined;
  getRange(low: K, high: K, includeHigh?: boolean, maxLength?: number): [K, V][];
  entries(firstKey?: K): IterableIterator<[K, V]>;
  values(firstKey?: K): IterableIterator<V>;
}

export interface ISortedMap<K = Untyped, V = Untyped>
  extends ISortedMapSource<K, V>, IMapSink<K, V> {
  set(key: K, value: V, overwrite?: boolean): boolean;
  setPairs(pairs: [K, V][], overwrite?: boolean): number;
  deleteKeys(keys: K[]): number;
  deleteRange(low: K, high: K, includeHigh: boolean): number;
}

export interface ISortedMapF<K = Untyped, V = Untyped> extends ISortedMapSource<K, V> {
  with(key: K): ISortedMapF<K, V | undefined>;
  with<V2>(key: K, value: V2, overwrite?: boolean): ISortedMapF<K, V | V2>;
  withKeys(keys: K[], returnThisIfUnchanged?: boolean): ISortedMapF<K, V | undefined>;
  withPairs<V2>(pairs: [K, V | V2][], overwrite: boolean): ISortedMapF<K, V | V2>;
  without(key: K): ISortedMapF<K, V>;
  withoutKeys(keys: K[], returnThisIfUnchanged?: boolean): ISortedMapF<K, V>;
  withoutRange(
    low: K,
    high: K,
    includeHigh: boolean,
    returnThisIfUnchanged?: boolean,
  ): ISortedMapF<K, V>;
  filter(keep: Visitor<K, Untyped, boolean>, returnThisIfUnchanged?: boolean): ISortedMapF<K, V>;
  mapValues<R>(callback: (value: V, key: K, counter: number) => R): ISortedMapF<K, R>;
}
