// What each kind of index keeps. An entry is put in and taken out by its listing alone.

import type { Key } from '../keys/key.js';
import type { SortKeyOf } from '../keys/order.js';
import { HashStore } from '../stores/hash-store.js';
import type { Store } from '../stores/store.js';
import type { Entry, Lineup, Listing } from './lineup.js';

export type Ranks = [from: number, to: number];

export abstract class Index {
  /** Each store that it reads. The first is its lineup. */
  readonly stores: Store[];
  /** For messages. The order of insertion has no name. */
  indexName: string | undefined = undefined;

  constructor(
    readonly number: number,
    readonly lineup: Lineup,
    readonly by: SortKeyOf | undefined,
  ) {
    this.stores = [lineup];
  }

  /** Gives `undefined` if the index is unique and the key is taken. Then, or if it throws, nothing has changed. */
  abstract place(entry: Entry, key: Key): Listing | undefined;

  displace(listing: Listing): void {
    this.lineup.drop(listing);
  }
}

/** Orders entries by tickets that count outward from the middle. */
export class Sequence extends Index {
  private front = 0;
  private back = 0;

  place(entry: Entry): Listing | undefined {
    return this.lineup.add(entry, null, this.back++);
  }

  move(entry: Entry, toFront: boolean): void {
    const moved = this.lineup.add(entry, null, toFront ? --this.front : this.back++);
    this.displace(entry.listings[this.number]);
    entry.listings[this.number] = moved as Listing;
  }
}

export abstract class KeyedIndex extends Index {
  /** The first entry with a key, which may be anything. */
  abstract first(key: unknown): Entry | undefined;

  /** The ranks that a key takes up in the lineup. They are equal if it is absent. */
  abstract ranksOf(key: unknown): Ranks;

  count(key: unknown): number {
    const [from, to] = this.ranksOf(key);
    return to - from;
  }
}

function valueIn(store: Store, key: unknown): unknown {
  return store.find(key) ? store.found() : undefined;
}

export class Sorted extends KeyedIndex {
  place(entry: Entry, key: Key): Listing | undefined {
    return this.lineup.add(entry, key, key);
  }

  first(key: unknown): Entry | undefined {
    return (valueIn(this.lineup, key) as Listing | undefined)?.entry;
  }

  ranksOf(key: unknown): Ranks {
    return this.lineup.ranksOf(key);
  }
}

abstract class Hashed extends KeyedIndex {
  protected readonly table = new HashStore(true, undefined);

  constructor(number: number, lineup: Lineup, by: SortKeyOf) {
    super(number, lineup, by);
    this.stores.push(this.table);
  }
}

/** Needs no order of its own, so it borrows the container's lineup and leaves that alone. */
export class UniqueHashed extends Hashed {
  place(entry: Entry, key: Key): Listing | undefined {
    if (!this.table.put(key, undefined, entry, false)) return undefined;
    return { entry, key, sortKey: null, serial: 0 };
  }

  override displace({ key }: Listing): void {
    this.table.remove(key);
  }

  first(key: unknown): Entry | undefined {
    return valueIn(this.table, key) as Entry | undefined;
  }

  ranksOf(key: unknown): Ranks {
    const entry = this.first(key);
    if (entry === undefined) return [0, 0];
    const rank = this.lineup.rankOfEntry(entry);
    return [rank, rank + 1];
  }

  override count(key: unknown): number {
    return this.table.find(key) ? 1 : 0;
  }
}

/** The entries with one key, which stand together in the lineup under a ticket. */
interface Group {
  readonly ticket: number;
  size: number;
  first: Entry;
}

export class GroupedHashed extends Hashed {
  private nextTicket = 0;

  place(entry: Entry, key: Key): Listing | undefined {
    const group = this.groupOf(key) ?? { ticket: this.nextTicket++, size: 0, first: entry };
    const listing = this.lineup.add(entry, key, group.ticket) as Listing;
    try {
      if (group.size === 0) this.table.put(key, undefined, group, false);
    } catch (error) {
      this.lineup.drop(listing);
      throw error;
    }
    group.size++;
    return listing;
  }

  override displace(listing: Listing): void {
    const group = this.groupOf(listing.key) as Group;
    this.lineup.drop(listing);
    if (--group.size === 0) this.table.remove(listing.key);
    else if (group.first === listing.entry) {
      group.first = (valueIn(this.lineup, group.ticket) as Listing).entry;
    }
  }

  first(key: unknown): Entry | undefined {
    return this.groupOf(key)?.first;
  }

  ranksOf(key: unknown): Ranks {
    const group = this.groupOf(key);
    if (group === undefined) return [0, 0];
    const from = this.lineup.bound(group.ticket, 0);
    return [from, from + group.size];
  }

  override count(key: unknown): number {
    return this.groupOf(key)?.size ?? 0;
  }

  private groupOf(key: unknown): Group | undefined {
    return valueIn(this.table, key) as Group | undefined;
  }
}
