import { NativeStore } from '../bridge/native-store.js';
import { Reader } from '../bridge/reader.js';
import { Shape } from '../bridge/shape.js';
import { missedAt } from '../bridge/tree.js';
import type { Window } from '../bridge/window.js';
import type { Key } from '../keys/key.js';

/** A record's place in a container, which outlasts a `replace` of the record. */
export interface Entry {
  record: unknown;
  /** One for each index, by its number. There are none once the entry is erased. */
  placements: Placement[];
}

/** How an index holds an entry. It is all that erasing needs, so the record may have changed. */
export interface Placement {
  readonly entry: Entry;
  /** A copy of what `by` gave. */
  readonly key: Key;
  /** What the lineup has it under. */
  readonly sortKey: Key;
  readonly serial: number;
}

const UNIQUE = new Shape(false, false, 'sortKey', true);
const MULTI = new Shape(false, true, 'sortKey');

/** The order of an index: a tree of placements, which cursors and ranges see as records. */
export class Lineup extends NativeStore {
  /** `eraseEverywhere` takes entries out of every index. */
  constructor(
    private readonly number: number,
    multi: boolean,
    private readonly eraseEverywhere: (entries: Entry[]) => void,
  ) {
    super(multi ? MULTI : UNIQUE, undefined);
  }

  /** Gives `undefined` if sort keys are unique and this one is taken. */
  add(entry: Entry, key: Key, sortKey: Key): Placement | undefined {
    const placement = { entry, key, sortKey, serial: this.nextSerial };
    return this.put(sortKey, placement, undefined, false) ? placement : undefined;
  }

  drop(placement: Placement): void {
    if (this.shape.multi) {
      const rank = this.locateVisited(placement);
      super.eraseRanks(rank, rank + 1);
    } else {
      this.remove(placement.sortKey);
    }
  }

  /** The rank of an entry that is not erased. */
  rankOfEntry(entry: Entry): number {
    return this.locateVisited(entry.placements[this.number]);
  }

  /** The entries in `[from, to)`. The lineup must stand still meanwhile. */
  *entries(from = 0, to = this.size): Generator<Entry> {
    const reader = new Reader(this);
    for (let rank = from; rank < to; rank++) {
      const index = reader.indexOf(rank);
      yield this.markIn(reader.window, index).entry;
    }
  }

  override markIn(window: Window, index: number): Placement {
    return super.keyIn(window, index) as Placement;
  }

  override keyIn(window: Window, index: number): unknown {
    return this.markIn(window, index).entry.record;
  }

  /** A cursor follows its entry to wherever that is now. */
  override locate(mark: unknown): number {
    const { entry } = mark as Placement;
    return entry.placements.length === 0 ? missedAt(0) : this.rankOfEntry(entry);
  }

  override locateVisited(mark: unknown): number {
    const { sortKey, serial } = mark as Placement;
    return super.locate(sortKey, serial);
  }

  /** What cursors and ranges erase through. */
  override eraseRanks(from: number, to: number): void {
    this.eraseEverywhere([...this.entries(from, to)]);
  }
}
