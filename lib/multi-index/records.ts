import { comparePlainKeys } from '../keys/compare-keys.js';
import { copyKey } from '../keys/key-copy.js';
import type { Key } from '../keys/key.js';
import { reentrantError } from '../stores/ranked-store.js';
import type { Store } from '../stores/store.js';
import type { Definition } from './definitions.js';
import { Directory } from './directory.js';
import { GroupedHashed, type Index, Sequence, Sorted, UniqueHashed } from './indexes.js';
import { type Entry, Lineup, type Listing } from './lineup.js';

/** All the state of a `MultiIndex`. Each change reaches every index or none. */
export class Records {
  /** In the order of insertion. It belongs to index 0, which has no name. */
  readonly lineup: Lineup;
  readonly named = new Map<string, Index>();
  private readonly indexes: Index[];
  private directory = new Directory();
  /** How many records are having their keys worked out. */
  private busy = 0;

  constructor(readonly definitions: ReadonlyMap<string, Definition>) {
    this.lineup = this.newLineup(0, false);
    this.indexes = [new Sequence(0, this.lineup, undefined)];
    for (const [name, definition] of definitions) {
      const index = this.newIndex(this.indexes.length, definition);
      index.indexName = name;
      this.indexes.push(index);
      this.named.set(name, index);
    }
  }

  get stores(): Set<Store> {
    return new Set(this.indexes.flatMap(({ stores }) => stores));
  }

  entryOf(record: unknown): Entry | undefined {
    return this.directory.get(record);
  }

  insert(record: unknown): boolean {
    this.checkIdle();
    if (this.entryOf(record) !== undefined) return false;
    const entry: Entry = { record, listings: [] };
    const listings = this.placeAll(entry, this.keysOf(record));
    if (listings === undefined) return false;
    entry.listings = listings;
    this.directory.add(entry);
    return true;
  }

  replace(old: unknown, record: unknown): boolean {
    this.checkIdle();
    const entry = this.entryOf(old);
    if (entry === undefined || (this.entryOf(record) ?? entry) !== entry) return false;
    const listings = this.placeAll(entry, this.keysOf(record));
    if (listings === undefined) return false;
    this.displaceAll(entry.listings, listings);
    for (const { lineup } of this.indexes) lineup.dropBatches();
    entry.listings = listings;
    // A `Map` keeps each deleted key in its chain, so putting one back again and again gets slower.
    if (Object.is(entry.record, record)) return true;
    this.directory.delete(entry);
    entry.record = record;
    this.directory.add(entry);
    return true;
  }

  delete(record: unknown): boolean {
    this.checkIdle();
    const entry = this.entryOf(record);
    if (entry !== undefined) this.erase(entry);
    return entry !== undefined;
  }

  move(index: Sequence, record: unknown, toFront: boolean): boolean {
    this.checkIdle();
    const entry = this.entryOf(record);
    if (entry !== undefined) index.move(entry, toFront);
    return entry !== undefined;
  }

  clear(): void {
    this.checkIdle();
    for (const entry of this.lineup.entries()) retire(entry);
    for (const store of this.stores) store.clear();
    this.directory = new Directory();
  }

  /** Takes the records of one with the same indexes, under the keys remembered there and in its orders. */
  copyFrom(source: Records): void {
    this.clear();
    for (const { record } of source.lineup.entries()) this.directory.add({ record, listings: [] });
    for (const { number, lineup } of source.indexes) {
      for (const { record, listings } of lineup.entries()) {
        const twin = this.entryOf(record) as Entry;
        twin.listings.push(this.indexes[number].place(twin, listings[number].key) as Listing);
      }
    }
  }

  private checkIdle(): void {
    if (this.busy !== 0) throw reentrantError();
  }

  /** All the user code that a change runs. */
  private keysOf(record: unknown): Key[] {
    this.busy++;
    try {
      return this.indexes.map((index) => {
        const { by } = index;
        const key = by === undefined ? null : by(record);
        return typeof key === 'number' ? key : copyKey(key, index);
      });
    } finally {
      this.busy--;
    }
  }

  /** Places the entry under each key that is new to it, or if one is refused under none. */
  private placeAll(entry: Entry, keys: Key[]): Listing[] | undefined {
    const before = entry.listings;
    const after = new Array<Listing>(keys.length);
    let done = 0;
    try {
      for (; done < keys.length; done++) {
        const stays = before.length > 0 && comparePlainKeys(before[done].key, keys[done]) === 0;
        const listing = stays ? before[done] : this.indexes[done].place(entry, keys[done]);
        if (listing === undefined) return undefined;
        after[done] = listing;
      }
      return after;
    } finally {
      if (done < keys.length) this.displaceAll(after.slice(0, done), before);
    }
  }

  private displaceAll(listings: Listing[], except: Listing[]): void {
    listings.forEach((listing, number) => {
      if (listing !== except.at(number)) this.indexes[number].displace(listing);
    });
  }

  private erase(entry: Entry): void {
    this.displaceAll(entry.listings, []);
    this.directory.delete(entry);
    retire(entry);
  }

  private newLineup(number: number, multi: boolean): Lineup {
    return new Lineup(number, multi, (entries) => {
      this.checkIdle();
      for (const entry of entries) this.erase(entry);
    });
  }

  private newIndex(number: number, definition: Definition): Index {
    if (definition.kind === 'sequenced') {
      return new Sequence(number, this.newLineup(number, false), undefined);
    }
    const { kind, by, unique = false } = definition;
    if (kind === 'sorted') return new Sorted(number, this.newLineup(number, !unique), by);
    if (unique) return new UniqueHashed(number, this.lineup, by);
    return new GroupedHashed(number, this.newLineup(number, true), by);
  }
}

/** Invalidates the entry's cursors, and keeps them from holding the record. */
function retire(entry: Entry): void {
  entry.listings = [];
  entry.record = undefined;
}
