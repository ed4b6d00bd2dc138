import { HashStore } from '../bridge/hash-store.js';
import { ROW } from '../bridge/layout.js';
import { speciesOf } from '../builtins.js';
import { checkFunction, checkIndex, isObject } from '../checks.js';
import { Container, HAS_PAIRS, refuseOtherCopy } from '../container.js';
import { FORWARD, TRAITS, type ContainerTraits } from '../cursors/traits.js';
import { argumentError, receiverError, typeError } from '../errors.js';
import type { Column } from '../keyed/column-types.js';
import { hasMany } from '../keyed/columns.js';
import { eraseCursors } from '../keyed/cursor.js';
import { KEYS, partOf, VALUES } from '../keyed/iterator.js';
import { cursorAtRank, elementsOf, eraseWhere, findCursor, forEachIn } from '../keyed/members.js';
import { Position } from '../keyed/position.js';
import { deleteMany, stats } from '../keyed/store-columns.js';
import { containerTraits } from '../keyed/traits.js';
import type { Key } from '../keys/key.js';
import { parseOrder } from '../keys/order.js';
import { MAX_SIZE } from '../limits.js';
import type { Stats } from '../stats.js';

/** Lets keys be of any type. Two are the same key if `by` gives equal results for them. */
export interface HashOptions<K> {
  /** Gives what is hashed and compared in place of the key. */
  readonly by: (key: K) => Key;
}

let readStore: (container: unknown) => HashStore;
let tryStoreOf: (value: unknown) => HashStore | undefined;
let setStore: (container: object, store: HashStore) => void;

/** @internal An empty store under the options that a user gave. */
export function openStore(hasValues: boolean, options: unknown): HashStore {
  const { by, compare } = parseOrder(options);
  if (compare === undefined) return new HashStore(hasValues, by);
  throw typeError('ERR_INVALID_ARG_TYPE', 'A hash container takes `{ by }`, not a comparator');
}

/** @internal An instance of a class that may be a user's subclass, over `store`. */
export function construct(Class: unknown, store: HashStore): unknown {
  checkFunction(Class, 'The class to construct');
  const { by, shape } = store;
  const made = new (Class as new (...a: unknown[]) => object)(undefined, by && { by });
  if (tryStoreOf(made)?.shape.hasValues !== shape.hasValues) {
    throw argumentError('What the class constructs', 'a container of the same kind', made);
  }
  setStore(made, store);
  return made;
}

/** Whether each element of `theirs` is in `mine`, and no two of them as the same key. */
function holdsAll(mine: HashStore, theirs: HashStore): boolean {
  const seen = mine.by === theirs.by ? undefined : new HashStore(false, undefined);
  for (const position = new Position(theirs, undefined, 1); position.walk();) {
    const [key, value] = [partOf(position, KEYS), partOf(position, VALUES)];
    const sortKey = mine.sortKeyOf(key);
    if (!mine.find(sortKey)) return false;
    if (mine.shape.hasValues && !Object.is(mine.readCell(ROW), value)) return false;
    if (seen?.put(sortKey, undefined, undefined, false) === false) return false;
  }
  return true;
}

/**
 * What `HashMap` and `HashSet` share. `E` is the element and `C` the cursor; a set's `V` is `K`.
 *
 * Iteration is live, in the order of insertion. A cursor stays valid while its key is present, and
 * `end()` for ever. O(1) is on average, over a run of operations.
 */
export abstract class HashContainer<K, V, E, C> extends Container<E> {
  #store: HashStore;

  /** @internal */
  constructor(store: HashStore) {
    super();
    this.#store = store;
  }

  static {
    readStore = (container) => {
      try {
        return (container as AnyHashed).#store;
      } catch {
        throw receiverError('a hash container', container);
      }
    };
    tryStoreOf = (value) => (isObject(value) && #store in value ? value.#store : undefined);
    setStore = (container, store) => {
      (container as AnyHashed).#store = store;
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
    return { ...containerTraits(storeOf(this)), traversal: FORWARD };
  }

  /** Removes every element and frees the memory, reserved or not. O(1). */
  clear(): void {
    storeOf(this).clear();
  }

  /** A copy, in the same order. O(n). */
  clone(): this {
    const copy = storeOf(this).clone() as HashStore;
    return construct(speciesOf(this, undefined), copy) as this;
  }

  /**
   * Whether `other` is the same kind of container with the same elements in any order: keys as this
   * one compares them, values by `Object.is`. O(n).
   */
  equals(other: unknown): boolean {
    const mine = storeOf(this);
    refuseOtherCopy(other);
    const theirs = tryStoreOf(other);
    if (theirs?.shape.hasValues !== mine.shape.hasValues) return false;
    return mine === theirs || (mine.size === theirs.size && holdsAll(mine, theirs));
  }

  /** The native bytes that this container holds, spare room included. O(1). */
  memoryUsage(): number {
    return storeOf(this).memoryUsage();
  }

  /** Makes room for `count` elements in all, and keeps it until the container is emptied. O(n). */
  reserve(count: number): void {
    const store = storeOf(this);
    checkIndex(count, 'The count', MAX_SIZE);
    store.reserve(count);
  }

  override toJSON(): E[] {
    return elementsOf(storeOf(this));
  }

  /** Calls `callback` for each element, oldest first. A set passes its key as the value too. O(n). */
  forEach(callback: (value: V, key: K, container: this) => void, thisArg?: unknown): void;
  forEach(callback: (value: V, key: K, container: this) => void, ...rest: unknown[]): void {
    forEachIn(storeOf(this), this, callback, rest[0]);
  }

  /** Erases each element for which `predicate` is true, and returns how many. O(n + k log n). */
  eraseIf(predicate: (element: E) => unknown): number {
    return eraseWhere(storeOf(this), predicate);
  }

  /** Whether the key is present. O(1). */
  has(key: K): boolean {
    const store = storeOf(this);
    return store.find(store.sortKeyOf(key));
  }

  /** Erases the key, and says whether it was present. O(1), and a few steps that keep `index` fast. */
  delete(key: K): boolean {
    const store = storeOf(this);
    return store.remove(store.sortKeyOf(key));
  }

  /** For each key, 1 if it is present and 0 if not. O(m), in a batch. */
  hasMany(keys: Column<K>): Uint8Array {
    return hasMany(storeOf(this), keys);
  }

  /** Erases these keys, and returns how many were present. O(m), in a batch. */
  deleteMany(keys: Column<K>): number {
    return deleteMany(storeOf(this), keys);
  }

  /** The count, sum, least and greatest of the values (a set's keys) that are numbers. O(n). */
  stats(): Stats {
    return stats(storeOf(this), undefined);
  }

  /** A cursor at the oldest element. O(log n). */
  begin(): C {
    return cursorAtRank(storeOf(this), 0) as C;
  }

  /** The cursor past the newest element. O(1). */
  end(): C {
    return cursorAtRank(storeOf(this), Infinity) as C;
  }

  /** A cursor at this key, or `end()`. O(1), or O(log n) after an erase. */
  find(key: K): C {
    const store = storeOf(this);
    return findCursor(store, store.sortKeyOf(key)) as C;
  }

  /**
   * Erases the element at `first`, or all from there up to but not including `last`. Returns a new
   * cursor at the element that followed. O(log n) for each.
   */
  erase(first: C, last?: C): C {
    return eraseCursors(storeOf(this), first, last) as C;
  }
}

type AnyHashed = HashContainer<unknown, unknown, unknown, unknown>;

/** @internal The store of the container that a method was called on. A constant, for speed. */
export const storeOf = readStore!;
