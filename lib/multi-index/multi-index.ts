import { defineTag, speciesOf } from '../builtins.js';
import { checkFunction, isObject } from '../checks.js';
import { Container, refuseOtherCopy } from '../container.js';
import { storeOfCursor } from '../cursors/cursor.js';
import { foreignCursorError } from '../cursors/errors.js';
import { FORWARD, TRAITS, type ContainerTraits } from '../cursors/traits.js';
import type { Cursor } from '../cursors/types.js';
import { argumentError, describeType, receiverError, typeError } from '../errors.js';
import { fillWithItems } from '../keyed/fill.js';
import { iterate } from '../keyed/iterator.js';
import {
  cursorAtRank,
  elementsOf,
  eraseCursors,
  eraseWhere,
  forEachIn,
  walkTraits,
} from '../keyed/members.js';
import { KEYS } from '../stores/walk.js';
import { haveSameLayout, parseDefinitions, spellDefinitions } from './definitions.js';
import type { Index } from './indexes.js';
import type { Lineup } from './lineup.js';
import { Records } from './records.js';
import type { IndexDefinitions, IndexOf, IndexOptionsByName } from './types.js';
import { viewOf } from './views.js';

let tryRecordsOf: (value: unknown) => Records | undefined;

function recordsOf(container: unknown): Records {
  const records = tryRecordsOf(container);
  if (records !== undefined) return records;
  throw receiverError('a MultiIndex', container);
}

function indexNamed({ named }: Records, name: unknown): Index {
  const index = named.get(name as string);
  if (index !== undefined) return index;
  const given = typeof name === 'string' ? `\`${name}\`` : describeType(name);
  const message = `No index is named by ${given}. There are: ${[...named.keys()].join(', ')}`;
  throw typeError('ERR_INVALID_ARG_TYPE', message);
}

/** The lineup of a cursor, which must belong to these records. */
function lineupOfCursor(records: Records, cursor: unknown): Lineup {
  const store = storeOfCursor(cursor) as Lineup | undefined;
  if (store === undefined) throw argumentError('The argument', 'a cursor', cursor);
  if (!records.stores.has(store)) throw foreignCursorError('container');
  return store;
}

/** Leaves out what a unique index refuses, and undoes it all if a `by` throws. */
function insertAll(records: Records, items: unknown[]): void {
  const inserted: unknown[] = [];
  try {
    for (const item of items) if (records.insert(item)) inserted.push(item);
  } catch (error) {
    for (const item of inserted) records.delete(item);
    throw error;
  }
}

/**
 * One set of records under several indexes, which always agree. It iterates in the order of
 * insertion. Records are told apart by identity, and keep the index keys that they came in with.
 * A cursor of any index follows its record until that is erased. Below, there are i indexes.
 *
 * @example
 * const people = new MultiIndex(
 *   { id: { kind: 'hashed', by: (p) => p.id, unique: true }, age: { kind: 'sorted', by: (p) => p.age } },
 *   [{ id: 'ada', age: 36 }],
 * );
 * people.index('age').floor(40); // { id: 'ada', age: 36 }
 */
export class MultiIndex<
  R,
  D extends IndexOptionsByName<R> = IndexDefinitions<R>,
> extends Container<R> {
  readonly #records: Records;
  readonly #views = new Map<Index, object>();

  /** Calls `insert` for each record, so one that a unique index refuses is left out. O(n i log n). */
  constructor(indexes: D & IndexOptionsByName<R>, records?: Iterable<R> | null);
  /** The same, where only the record type is named. */
  constructor(indexes: IndexOptionsByName<R>, records?: Iterable<R> | null);
  /** The same, without `sparse` or a direction. */
  constructor(indexes: D & IndexDefinitions<R>, records?: Iterable<R> | null);
  constructor(indexes: unknown, records?: Iterable<R> | null) {
    super();
    this.#records = new Records(parseDefinitions(indexes));
    fillWithItems(this, 'insert', records, 'The records');
  }

  static {
    defineTag(this.prototype, 'MultiIndex');
    tryRecordsOf = (value) => (isObject(value) && #records in value ? value.#records : undefined);
  }

  get size(): number {
    return recordsOf(this).lineup.size;
  }

  /** @internal */
  [TRAITS](): ContainerTraits {
    const records = recordsOf(this);
    const append = (items: ArrayLike<unknown>) => insertAll(records, Array.from(items));
    return { ...walkTraits(records.lineup), traversal: FORWARD, append };
  }

  /** The live, read-only view of one index. O(1). */
  index<Name extends keyof D & string>(name: Name): IndexOf<R, D[Name]> {
    const records = recordsOf(this);
    const index = indexNamed(records, name);
    let view = this.#views.get(index);
    if (view === undefined) this.#views.set(index, (view = viewOf(records, index)));
    return view as IndexOf<R, D[Name]>;
  }

  /** Whether this very record is present. O(1). */
  has(record: R): boolean {
    return recordsOf(this).find(record) !== undefined;
  }

  /** Adds a record to every index. False, with no change, if it is present or a unique key is taken. O(i log n). */
  insert(record: R): boolean {
    return recordsOf(this).insert(record);
  }

  /**
   * Puts `record` in the place of `old`, moving it only in the indexes where its key differs.
   * `replace(r, r)` catches up with a change made in place. False, with no change, if `old` is
   * absent, or `record` or one of its unique keys is present elsewhere. O(i log n).
   */
  replace(old: R, record: R): boolean {
    return recordsOf(this).replace(old, record);
  }

  /** Erases this very record, even if it has changed, and says whether it was present. O(i log n). */
  delete(record: R): boolean {
    return recordsOf(this).delete(record);
  }

  /** A forward cursor of the named index, at the same record as a cursor of any index, or at the end if that leaves the record out. O(log n). */
  project(cursor: Cursor<R>, name: keyof D & string): Cursor<R> {
    const records = recordsOf(this);
    lineupOfCursor(records, cursor);
    const { lineup, listings } = indexNamed(records, name);
    const id = cursor.atEnd ? undefined : records.find(cursor.current);
    const isListed = id !== undefined && listings.has(id);
    return cursorAtRank(lineup, isListed ? lineup.rankOfId(id) : Infinity);
  }

  /** A cursor at the oldest record. O(log n). */
  begin(): Cursor<R> {
    return cursorAtRank(recordsOf(this).lineup, 0);
  }

  /** The cursor past the newest record. O(1). */
  end(): Cursor<R> {
    return cursorAtRank(recordsOf(this).lineup, Infinity);
  }

  /**
   * Erases the record at a cursor of any index, or all from there up to but not including `last`.
   * Returns a new cursor of that index at the record that followed. O(i log n) for each.
   */
  erase<C extends Cursor<R>>(first: C, last?: C): C {
    return eraseCursors(lineupOfCursor(recordsOf(this), first), first, last) as C;
  }

  /** Erases each record for which `predicate` is true, and returns how many. O(n + k i log n). */
  eraseIf(predicate: (record: R) => unknown): number {
    return eraseWhere(recordsOf(this).lineup, predicate);
  }

  /** Removes every record and frees the memory. O(n). */
  clear(): void {
    recordsOf(this).clear();
  }

  /** A container of the same records, with each index in the same order. O(n i log n). */
  clone(): this {
    const records = recordsOf(this);
    const Species = speciesOf(this, undefined);
    checkFunction(Species, 'The species');
    const copy = new (Species as new (indexes: object) => this)(
      spellDefinitions(records.definitions),
    );
    const target = tryRecordsOf(copy);
    if (
      target === undefined ||
      target === records ||
      !haveSameLayout(target.definitions, records.definitions)
    ) {
      throw argumentError('What the species makes', 'a new MultiIndex with the same indexes', copy);
    }
    target.copyFrom(records);
    return copy;
  }

  /** Whether `other` is a `MultiIndex` of the very same records, in the same order of insertion. O(n). */
  equals(other: unknown): boolean {
    const mine = recordsOf(this);
    refuseOtherCopy(other);
    const theirs = tryRecordsOf(other);
    if (theirs?.lineup.size !== mine.lineup.size) return false;
    const others = theirs.lineup.ids();
    for (const id of mine.lineup.ids()) {
      if (!Object.is(mine.recordOf(id), theirs.recordOf(others.next().value as number)))
        return false;
    }
    return true;
  }

  /** The native bytes of all the indexes. O(n), a node at a time. */
  memoryUsage(): number {
    return [...recordsOf(this).stores].reduce((sum, store) => sum + store.memoryUsage(), 0);
  }

  /** Packs every index and gives back all spare memory. Cursors and loops carry on. O(n i). */
  shrinkToFit(): this {
    recordsOf(this).shrinkToFit();
    return this;
  }

  /** The records, in an array that the constructor accepts as its second argument. O(n). */
  override toJSON(): R[] {
    return elementsOf(recordsOf(this).lineup);
  }

  /** Calls `callback` for each record, oldest first, as `Set#forEach` does. O(n). */
  forEach(callback: (record: R, same: R, container: this) => void, thisArg?: unknown): void {
    forEachIn(recordsOf(this).lineup, this, callback, thisArg);
  }

  /** A live iterator over the records, oldest first. O(1) a step. */
  [Symbol.iterator](): IterableIterator<R> {
    return iterate(recordsOf(this).lineup, KEYS);
  }
}
