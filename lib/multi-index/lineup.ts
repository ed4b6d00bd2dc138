import type { Key } from '../keys/key.js';
import { Reader } from '../stores/reader.js';
import { MULTI, SET, shapesOf, SORTED, UNIQUE } from '../stores/shape.js';
import { missedAt } from '../stores/store.js';
import { TreeStore } from '../stores/tree-store.js';
import type { Window } from '../stores/walk.js';

/** A record's membership of a container, which outlasts a `replace` of the record. */
export interface Entry {
  record: unknown;
  /** One for each index, by its number. There are none once the entry is erased. */
  listings: Listing[];
}

/** How an index holds an entry. It is all that erasing needs, so the record may have changed. */
export interface Listing {
  readonly entry: Entry;
  /** A copy of what `by` gave. */
  readonly key: Key;
  /** What the lineup has it under. */
  readonly sortKey: Key;
  readonly serial: number;
}

const UNIQUE_SHAPE = shapesOf(SORTED | UNIQUE | SET, true).sortKey;
const MULTI_SHAPE = shapesOf(SORTED | MULTI | SET).sortKey;

/** The order of an index: a tree of listings, which cursors and ranges see as records. */
export class Lineup extends TreeStore {
  readonly takesSortKeys = true;

  /** `eraseEverywhere` takes entries out of every index. */
  constructor(
    private readonly number: number,
    multi: boolean,
    private readonly eraseEverywhere: (entries: Entry[]) => void,
  ) {
    super(multi ? MULTI_SHAPE : UNIQUE_SHAPE, undefined);
  }

  /** Gives `undefined` if sort keys are unique and this one is taken. */
  add(entry: Entry, key: Key, sortKey: Key): Listing | undefined {
    const listing = { entry, key, sortKey, serial: this.nextSerial };
    return this.put(sortKey, listing, undefined, false) ? listing : undefined;
  }

  drop(listing: Listing): void {
    if (this.shape.multi) {
      const rank = this.locateVisited(listing);
      super.eraseRanks(rank, rank + 1);
    } else {
      this.remove(listing.sortKey);
    }
  }

  /** The rank of an entry that is not erased. */
  rankOfEntry(entry: Entry): number {
    return this.locateVisited(entry.listings[this.number]);
  }

  /** The entries in `[from, to)`. The lineup must stand still meanwhile. */
  *entries(from = 0, to = this.size): Generator<Entry> {
    const reader = new Reader(this);
    for (let rank = from; rank < to; rank++) {
      const at = reader.cellOf(rank);
      yield this.markIn(reader.window, at).entry;
    }
  }

  override markIn(window: Window, at: number): Listing {
    return super.keyIn(window, at) as Listing;
  }

  override keyIn(window: Window, at: number): unknown {
    return this.markIn(window, at).entry.record;
  }

  override keysIn(window: Window): unknown[] {
    const keys = super.keysIn(window) as unknown[];
    for (let i = 0; i < keys.length; i++) keys[i] = (keys[i] as Listing).entry.record;
    return keys;
  }

  /** A cursor follows its entry to wherever that is now. */
  override locate(mark: unknown): number {
    const { entry } = mark as Listing;
    return entry.listings.length === 0 ? missedAt(0) : this.rankOfEntry(entry);
  }

  override locateVisited(mark: unknown): number {
    const { sortKey, serial } = mark as Listing;
    return super.locateVisited(sortKey, serial);
  }

  /** What cursors and ranges erase through. */
  override eraseRanks(from: number, to: number): void {
    this.eraseEverywhere([...this.entries(from, to)]);
  }
}
