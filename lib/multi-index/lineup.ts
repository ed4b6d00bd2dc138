import type { Key } from '../keys/key.js';
import type { Direction } from '../keys/order.js';
import { Reader } from '../stores/reader.js';
import { MULTI, SET, shapesOf, SORTED, UNIQUE } from '../stores/shape.js';
import { missedAt } from '../stores/store.js';
import { TreeStore } from '../stores/tree-store.js';
import type { Window } from '../stores/walk.js';
import type { Listing, Listings } from './listing.js';

/** What a lineup asks of the container. A record's *arrival* is a number that it keeps until it is erased. */
export interface Keeper {
  arrivalOf(id: number): number;
  /** The id of a record, given one that it had. */
  idOf(arrival: number, formerId: number): number | undefined;
  eraseEverywhere(ids: number[]): void;
}

/** A cursor finds its record by its arrival, and a walk its place by the listing. */
interface Mark {
  readonly arrival: number;
  readonly listing: Listing;
}

const UNIQUE_SHAPE = shapesOf(SORTED | UNIQUE | SET).sortKey;
const MULTI_SHAPE = shapesOf(SORTED | MULTI | SET).sortKey;

/** The order of an index: a tree of ids, which cursors and ranges see as records. */
export class Lineup extends TreeStore {
  readonly takesSortKeys = true;

  constructor(
    readonly listings: Listings,
    multi: boolean,
    direction: Direction,
    private readonly keeper: Keeper,
  ) {
    super(multi ? MULTI_SHAPE : UNIQUE_SHAPE, undefined, direction);
  }

  /** Gives `undefined` if sort keys are unique and this one is taken. */
  add(id: number, key: Key, sortKey: Key): Listing | undefined {
    const serial = this.nextSerial;
    return this.put(sortKey, id, undefined, false) ? { id, key, sortKey, serial } : undefined;
  }

  drop({ sortKey, serial }: Listing): void {
    if (this.shape.multi) {
      const rank = super.locateVisited(sortKey, serial);
      super.eraseRanks(rank, rank + 1);
    } else {
      this.remove(sortKey);
    }
  }

  rankOfId(id: number): number {
    const { sortKey, serial } = this.listings.get(id);
    return super.locateVisited(sortKey, serial);
  }

  /** The ids in `[from, to)`. The lineup must stand still meanwhile. */
  *ids(from = 0, to = this.size): Generator<number> {
    const reader = new Reader(this);
    for (let rank = from; rank < to; rank++) yield this.idIn(reader.cellOf(rank));
  }

  override markIn(_window: Window, at: number): Mark {
    const id = this.idIn(at);
    return { arrival: this.keeper.arrivalOf(id), listing: this.listings.get(id) };
  }

  override keyIn(_window: Window, at: number): unknown {
    return this.listings.roster.records.get(this.idIn(at));
  }

  override keysIn({ first, count }: Window): unknown[] {
    const { records } = this.listings.roster;
    const found = new Array<unknown>(count);
    for (let i = 0; i < count; i++) found[i] = records.get(this.idIn(first + i));
    records.warm(found);
    return found;
  }

  /** A cursor follows its record to wherever that is now. */
  override locate(mark: unknown): number {
    const { arrival, listing } = mark as Mark;
    const id = this.keeper.idOf(arrival, listing.id);
    return id === undefined || !this.listings.has(id) ? missedAt(0) : this.rankOfId(id);
  }

  override locateVisited(mark: unknown): number {
    const { sortKey, serial } = (mark as Mark).listing;
    return super.locateVisited(sortKey, serial);
  }

  /** What cursors and ranges erase through. */
  override eraseRanks(from: number, to: number): void {
    this.keeper.eraseEverywhere([...this.ids(from, to)]);
  }

  /** An id is the first cell of its row, where a map has its value. */
  private idIn(at: number): number {
    return this.valueIn(at) as number;
  }
}
