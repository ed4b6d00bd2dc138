import type { Store } from '../bridge/store.js';
import type { Table } from './algebra.js';
import { ENTRIES, iterate } from './iterator.js';
import { Position } from './position.js';

type Entry = [key: unknown, value: unknown];

/** A store of unique keys, as set algebra sees it. */
export class StoreTable implements Table<StoreTable> {
  constructor(readonly store: Store) {}

  get size(): number {
    return this.store.size;
  }

  has(key: unknown): boolean {
    return this.store.find(this.store.sortKeyOf(key));
  }

  entryOf(key: unknown): Entry | undefined {
    const rank = this.store.seek(this.store.sortKeyOf(key), 0, true);
    if (rank < 0) return undefined;
    const element = this.store.elementAt(rank);
    return this.store.shape.hasValues ? (element as Entry) : [element, undefined];
  }

  add(key: unknown, value: unknown): void {
    this.store.put(this.store.sortKeyOf(key), key, value, false);
  }

  set(key: unknown, value: unknown): void {
    this.store.put(this.store.sortKeyOf(key), key, value, true);
  }

  delete(key: unknown): void {
    this.store.remove(this.store.sortKeyOf(key));
  }

  entries(): Iterable<Entry> {
    return iterate(new Position(this.store, undefined, 1), ENTRIES);
  }

  clone(): StoreTable {
    return new StoreTable(this.store.clone());
  }

  emptyLike(): StoreTable {
    return new StoreTable(this.store.emptyLike());
  }
}
