import { BACKWARD, UPPER } from '../bridge/layout.js';
import type { Store } from '../bridge/store.js';
import { speciesOf } from '../builtins.js';
import { checkFunction, checkIndex, isObject, toInteger } from '../checks.js';
import { Container, HAS_PAIRS, refuseOtherCopy } from '../container.js';
import { TRAITS, type ContainerTraits } from '../cursors/traits.js';
import type { Cursor, ReverseCursor } from '../cursors/types.js';
import { argumentError, receiverError, typeError } from '../errors.js';
import type { Column } from '../keyed/column-types.js';
import { hasMany } from '../keyed/columns.js';
import { cursorAt, eraseCursors } from '../keyed/cursor.js';
import { cursorAtRank, elementsOf, eraseWhere, findCursor, forEachIn } from '../keyed/members.js';
import { Position } from '../keyed/position.js';
import { deleteMany, stats } from '../keyed/store-columns.js';
import { containerTraits } from '../keyed/traits.js';
import type { Key } from '../keys/key.js';
import type { Stats } from '../stats.js';
import { sameElements } from './diff.js';
import { orderArgument } from './kinds.js';
import type { Bounds, SortedRange } from './range-types.js';
import { Range } from './range.js';
import { KeySpan } from './span.js';

let readStore: (container: unknown) => Store;
/** @internal The store of `value`, if it is a sorted container. */
export let tryStoreOf: (value: unknown) => Store | undefined;
/** @internal Gives a new container its contents. */
export let withStore: <T extends object>(container: T, store: Store) => T;

/** @internal The store of `other`, if it has the shape and order of `store`. */
export function twinStore(store: Store, other: unknown): Store | undefined {
  const twin = tryStoreOf(other);
  return twin?.shape === store.shape && store.hasOrderOf(twin) ? twin : undefined;
}

function isSameKind(a: Store, b: Store | undefined): b is Store {
  return a.shape.hasValues === b?.shape.hasValues && a.shape.multi === b.shape.multi;
}

/** @internal An instance of a class that may be a user's subclass, over `store`. */
export function construct(Class: unknown, store: Store): unknown {
  checkFunction(Class, 'The class to construct');
  const made = new (Class as new (...a: unknown[]) => object)(undefined, orderArgument(store));
  if (isSameKind(store, tryStoreOf(made))) return withStore(made, store);
  throw argumentError('What the class constructs', 'a container of the same kind', made);
}

function storeWithBy(container: unknown, method: string): Store {
  const store = storeOf(container);
  if (store.order.by !== undefined) return store;
  throw typeError(
    'ERR_INVALID_ARG_TYPE',
    `\`${method}\` needs a container that is ordered with \`by\``,
  );
}

function neighbour(store: Store, key: unknown, flags: number): unknown {
  return store.neighbour(store.sortKeyOf(key), flags);
}

function pop(store: Store, rank: number): unknown {
  const element = store.elementAt(rank);
  if (store.size > 0) store.eraseRanks(rank, rank + 1);
  return element;
}

/** @internal `delete` for the multi containers. */
export function deleteAll(store: Store, key: unknown): number {
  const [from, to] = store.ranksOf(store.sortKeyOf(key));
  store.eraseRanks(from, to);
  return to - from;
}

/**
 * What the four sorted containers share. `E` is the element and `C` the cursor; a set's `V` is `K`.
 *
 * Iteration is live. A cursor stays valid while its key is present, or in a multi container until
 * its own element is erased; `end()` and `rend()` stay valid for ever.
 */
export abstract class SortedContainer<K, V, E, C> extends Container<E> {
  #store: Store;

  /** @internal */
  constructor(store: Store) {
    super();
    this.#store = store;
  }

  static {
    readStore = (container) => {
      try {
        return (container as AnySorted).#store;
      } catch {
        throw receiverError('a sorted container', container);
      }
    };
    tryStoreOf = (value) => (isObject(value) && #store in value ? value.#store : undefined);
    withStore = (container, store) => {
      (container as unknown as AnySorted).#store = store;
      return container;
    };
  }

  get size(): number {
    return storeOf(this).size;
  }

  /** @internal */
  override get [HAS_PAIRS](): boolean {
    return storeOf(this).shape.hasValues;
  }

  /** @internal */
  [TRAITS](): ContainerTraits {
    const store = storeOf(this);
    const bound = (key: unknown, upper: boolean) =>
      cursorAtRank(store, store.bound(store.sortKeyOf(key), upper ? UPPER : 0)) as Cursor<unknown>;
    return { ...containerTraits(store), bound: store.shape.hasValues ? undefined : bound };
  }

  /** Removes every element and frees the memory. O(n), a node at a time. */
  clear(): void {
    storeOf(this).clear();
  }

  /** A copy that shares its memory with this one until either changes. O(1). */
  clone(): this {
    const store = storeOf(this);
    return construct(speciesOf(this, undefined), store.clone()) as this;
  }

  /**
   * Whether `other` is the same kind of container with the same elements: keys by this one's order,
   * values by `Object.is`. O(n), less whatever two clones share.
   */
  equals(other: unknown): boolean {
    const store = storeOf(this);
    refuseOtherCopy(other);
    const theirs = tryStoreOf(other);
    return isSameKind(store, theirs) && sameElements(store, theirs);
  }

  /** The native bytes that this container holds, alone or with its clones. O(n), a node at a time. */
  memoryUsage(): number {
    return storeOf(this).memoryUsage();
  }

  override toJSON(): E[] {
    return elementsOf(storeOf(this));
  }

  /** Calls `callback` for each element in order. A set passes its key as the value too. O(n). */
  forEach(callback: (value: V, key: K, container: this) => void, thisArg?: unknown): void;
  forEach(callback: (value: V, key: K, container: this) => void, ...rest: unknown[]): void {
    forEachIn(storeOf(this), this, callback, rest[0]);
  }

  /** Erases each element for which `predicate` is true, and returns how many. O(n + k log n). */
  eraseIf(predicate: (element: E) => unknown): number {
    return eraseWhere(storeOf(this), predicate);
  }

  /** Whether the key is present. O(log n). */
  has(key: K): boolean {
    const store = storeOf(this);
    return store.find(store.sortKeyOf(key));
  }

  /** For each key, 1 if it is present and 0 if not. O(m log n), in a batch. */
  hasMany(keys: Column<K>): Uint8Array {
    return hasMany(storeOf(this), keys);
  }

  /** Erases every element with one of these keys, and returns how many. O(m log n), in a batch. */
  deleteMany(keys: Column<K>): number {
    return deleteMany(storeOf(this), keys);
  }

  /** The count, sum, least and greatest of the values (a set's keys) that are numbers. O(n). */
  stats(): Stats {
    return stats(storeOf(this), undefined);
  }

  /** How many elements have this key. O(log n), however many do. */
  count(key: K): number {
    const store = storeOf(this);
    const [from, to] = store.ranksOf(store.sortKeyOf(key));
    return to - from;
  }

  /** How many elements come before `key`, which need not be present. O(log n). */
  rank(key: K): number {
    const store = storeOf(this);
    return store.bound(store.sortKeyOf(key), 0);
  }

  /** The element at `index`, counted from the end if negative, or `undefined`. O(log n). */
  at(index: number): E | undefined {
    const store = storeOf(this);
    const relative = toInteger(index, 'The index');
    return store.elementAt(relative < 0 ? store.size + relative : relative) as E | undefined;
  }

  /** The first element, or `undefined`. O(log n). */
  first(): E | undefined {
    return storeOf(this).elementAt(0) as E | undefined;
  }

  /** The last element, or `undefined`. O(log n). */
  last(): E | undefined {
    const store = storeOf(this);
    return store.elementAt(store.size - 1) as E | undefined;
  }

  /** Erases and returns the first element, or returns `undefined`. O(log n). */
  popFirst(): E | undefined {
    return pop(storeOf(this), 0) as E | undefined;
  }

  /** Erases and returns the last element, or returns `undefined`. O(log n). */
  popLast(): E | undefined {
    const store = storeOf(this);
    return pop(store, store.size - 1) as E | undefined;
  }

  /** The last element whose key is at most `key`, or `undefined`. O(log n). */
  floor(key: K): E | undefined {
    return neighbour(storeOf(this), key, UPPER | BACKWARD) as E | undefined;
  }

  /** The first element whose key is at least `key`, or `undefined`. O(log n). */
  ceiling(key: K): E | undefined {
    return neighbour(storeOf(this), key, 0) as E | undefined;
  }

  /** The last element whose key is below `key`, or `undefined`. O(log n). */
  lower(key: K): E | undefined {
    return neighbour(storeOf(this), key, BACKWARD) as E | undefined;
  }

  /** The first element whose key is above `key`, or `undefined`. O(log n). */
  higher(key: K): E | undefined {
    return neighbour(storeOf(this), key, UPPER) as E | undefined;
  }

  /** A cursor at the first element. O(log n). */
  begin(): C {
    return cursorAtRank(storeOf(this), 0) as C;
  }

  /** The cursor past the last element. O(1). */
  end(): C {
    return cursorAtRank(storeOf(this), Infinity) as C;
  }

  /** A cursor at the last element, which walks backward. O(log n). */
  rbegin(): ReverseCursor<C> {
    return cursorAt(Position.at(storeOf(this), undefined, -1, 0)) as unknown as ReverseCursor<C>;
  }

  /** The backward cursor past the first element. O(1). */
  rend(): ReverseCursor<C> {
    const position = Position.at(storeOf(this), undefined, -1, Infinity);
    return cursorAt(position) as unknown as ReverseCursor<C>;
  }

  /** A cursor at `index`, from 0 to `size`. O(log n). */
  cursorAt(index: number): C {
    const store = storeOf(this);
    checkIndex(index, 'The index', store.size);
    return cursorAtRank(store, index) as C;
  }

  /** A cursor at the first element with this key, or `end()`. O(log n). */
  find(key: K): C {
    const store = storeOf(this);
    return findCursor(store, store.sortKeyOf(key)) as C;
  }

  /** As `find`, given what `by` would return for the key. O(log n). */
  findBy(sortKey: Key): C {
    return findCursor(storeWithBy(this, 'findBy'), sortKey) as C;
  }

  /** A cursor at the first element whose key is at least `key`, or `end()`. O(log n). */
  lowerBound(key: K): C {
    const store = storeOf(this);
    return cursorAtRank(store, store.bound(store.sortKeyOf(key), 0)) as C;
  }

  /** A cursor at the first element whose key is above `key`, or `end()`. O(log n). */
  upperBound(key: K): C {
    const store = storeOf(this);
    return cursorAtRank(store, store.bound(store.sortKeyOf(key), UPPER)) as C;
  }

  /** `lowerBound(key)` and `upperBound(key)`, between which lie the equal keys. O(log n). */
  equalRange(key: K): [first: C, last: C] {
    const store = storeOf(this);
    const sortKey = store.pin(store.sortKeyOf(key));
    const from = store.bound(sortKey, 0);
    const first = cursorAtRank(store, from);
    return [first, cursorAtRank(store, Math.max(from, store.bound(sortKey, UPPER)))] as [C, C];
  }

  /**
   * Erases the element at `first`, or all from there up to but not including `last`. Returns a new
   * cursor at the element that followed, in the same direction. O(log n), plus freeing them.
   */
  erase(first: ReverseCursor<C>, last?: ReverseCursor<C>): ReverseCursor<C>;
  erase(first: C, last?: C): C;
  erase(first: C, last?: C): C {
    return eraseCursors(storeOf(this), first, last) as C;
  }

  /** The live range of the elements whose keys meet all the bounds. O(log n). */
  range(bounds: Bounds<K> = {}): SortedRange<K, V, E, C> {
    const range = new Range(new KeySpan(storeOf(this), bounds, false), 1);
    return range as unknown as SortedRange<K, V, E, C>;
  }

  /** As `range`, with bounds on what `by` returns. O(log n). */
  rangeBy(bounds: Bounds<Key> = {}): SortedRange<K, V, E, C> {
    const range = new Range(new KeySpan(storeWithBy(this, 'rangeBy'), bounds, true), 1);
    return range as unknown as SortedRange<K, V, E, C>;
  }
}

type AnySorted = SortedContainer<unknown, unknown, unknown, unknown>;

/** @internal The store of the container that a method was called on. A constant, for speed. */
export const storeOf = readStore!;
