// What each kind of index keeps. An entry is put in and taken out by its placement alone.

import { HashStore } from '../bridge/hash-store.js';
import { ROW } from '../bridge/layout.js';
import type { Store } from '../bridge/store.js';
import type { Key } from '../keys/key.js';
import type { SortKeyOf } from '../keys/order.js';
import type { Entry, Lineup, Placement } from './lineup.js';

export type Ranks = [from: number, to: number];

export abstract class Index {
  /** Each store that it reads. The first is its lineup. */
  readonly stores: Store[];

  constructor(
    readonly number: number,
    readonly lineup: Lineup,
    readonly by: SortKeyOf | undefined,
  ) {
    this.stores = [lineup];
  }

  /** Gives `undefined` if the index is unique and the key is taken. Then, or if it throws, nothing has changed. */
  abstract place(entry: Entry, key: Key): Placement | undefined;

  displace(placement: Placement): void {
    this.lineup.drop(placement);
  }
}

/** Orders entries by tickets that count outward from the middle. */
export class Sequence extends Index {
  private front = 0;
  private back = 0;

  place(entry: Entry): Placement | undefined {
    return this.lineup.add(entry, null, this.back++);
  }

  move(entry: Entry, toFront: boolean): void {
    const moved = this.lineup.add(entry, null, toFront ? --this.front : this.back++);
    this.displace(entry.placements[this.number]);
    entry.placements[this.number] = moved as Placement;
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
  return store.find(key) ? store.readCell(ROW) : undefined;
}

export class Sorted extends KeyedIndex {
  place(entry: Entry, key: Key): Placement | undefined {
    return this.lineup.add(entry, key, key);
  }

  first(key: unknown): Entry | undefined {
    return (valueIn(this.lineup, key) as Placement | undefined)?.entry;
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
  place(entry: Entry, key: Key): Placement | undefined {
    if (!this.table.put(key, undefined, entry, false)) return undefined;
    return { entry, key, sortKey: null, serial: 0 };
  }

  override displace({ key }: Placement): void {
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

  place(entry: Entry, key: Key): Placement | undefined {
    const group = this.groupOf(key) ?? { ticket: this.nextTicket++, size: 0, first: entry };
    const placement = this.lineup.add(entry, key, group.ticket) as Placement;
    try {
      if (group.size === 0) this.table.put(key, undefined, group, false);
    } catch (error) {
      this.lineup.drop(placement);
      throw error;
    }
    group.size++;
    return placement;
  }

  override displace(placement: Placement): void {
    const group = this.groupOf(placement.key) as Group;
    this.lineup.drop(placement);
    if (--group.size === 0) this.table.remove(placement.key);
    else if (group.first === placement.entry) {
      group.first = (valueIn(this.lineup, group.ticket) as Placement).entry;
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
