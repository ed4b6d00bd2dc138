import { createTree, neighbour, seekSerial } from '../bridge/tree.js';
import { scratch } from '../bridge/window.js';
import { comparePlainKeys } from '../keys/compare-keys.js';
import { BadKey, plainKey, tryCopyKey } from '../keys/key-copy.js';
import { BACKWARD, missedAt, rankOf, Store, UPPER } from './store.js';

/** A native tree, which compares its sort keys itself. */
export class TreeStore extends Store {
  emptyLike(): TreeStore {
    return new TreeStore(this.shape, this.by);
  }

  ensureHandle(): void {
    if (this.handle === 0) createTree(this, this.shape);
  }

  /** Whether the order takes two keys for the same. */
  sameKey(a: unknown, b: unknown): boolean {
    const left = tryCopyKey(this.sortKeyOf(a));
    const right = tryCopyKey(this.sortKeyOf(b));
    return (
      !(left instanceof BadKey || right instanceof BadKey) && comparePlainKeys(left, right) === 0
    );
  }

  bound(sortKey: unknown, flags: number): number {
    return rankOf(this.seek(sortKey, flags, false));
  }

  /** The element at the bound that `seek` would find, or with `BACKWARD` before it. */
  neighbour(sortKey: unknown, flags: number): unknown {
    const plain = typeof sortKey === 'number' ? sortKey : plainKey(sortKey, this);
    return neighbour(this, plain, flags) ? this.elementIn(scratch, scratch.first) : undefined;
  }

  override ranksOf(sortKey: unknown): [from: number, to: number] {
    if (!this.shape.multi) return super.ranksOf(sortKey);
    // Equal keys take two searches, and a getter in the key must not run between them.
    const plain = this.shape.opaque || typeof sortKey !== 'object' ? sortKey : tryCopyKey(sortKey);
    const from = this.seek(plain, 0, true); // a `BadKey` is no key either
    return from < 0 ? [0, 0] : [from, Math.max(from, this.bound(plain, UPPER))];
  }

  insert(sortKey: unknown, key: unknown, value: unknown): number {
    const pinned = this.pin(sortKey);
    const inserted = this.put(pinned, key, value, false);
    const rank = this.bound(pinned, UPPER | BACKWARD) - 1;
    return inserted ? missedAt(rank) : rank;
  }

  locate(mark: unknown, serial: number): number {
    return this.locateVisited(mark, serial);
  }

  locateVisited(sortKey: unknown, serial: number): number {
    const first = this.seek(sortKey, 0, false);
    if (first < 0 || !this.shape.multi) return first;
    const firstSerial = this.serialIn(this.fetch(first));
    if (serial <= firstSerial) return serial === firstSerial ? first : missedAt(first);
    return seekSerial(this, first, this.bound(sortKey, UPPER), serial);
  }
}
