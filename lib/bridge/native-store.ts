import { comparePlainKeys } from '../keys/compare-keys.js';
import type { ParsedOrder, SortKeyOf } from '../keys/order.js';
import { type Batch, lookUpInBatches } from './column-batch.js';
import type { Source } from './column.js';
import { BadKey, copyKey, tryCopyKey } from './key-copy.js';
import { stageKey, stageOnWire } from './key-wire.js';
import {
  BACKWARD,
  FLAGS,
  FORM_PREFIX_END,
  HANDLE,
  KEY_FORM,
  OVERWRITE,
  RANK,
  ROW,
  STATUS,
  STATUS_KEY_TOO_LARGE,
  STATUS_YES,
  UPPER,
} from './layout.js';
import { answer, answerOrAbsent, operations, u32 } from './mailbox.js';
import { NO_SLOT } from './owner.js';
import type { Shape } from './shape.js';
import { Store } from './store.js';
import * as batches from './tree-batch.js';
import { missedAt, rankOf } from './tree.js';
import { scratch } from './window.js';

const { treeGet, treeNeighbour, treePut, treeRemove, treeSeek } = operations;

/** A store whose sort keys are compared natively: the natural order, or `by`. */
export class NativeStore extends Store {
  constructor(
    shape: Shape,
    readonly by: SortKeyOf | undefined,
  ) {
    super(shape);
  }

  get order(): ParsedOrder {
    return { by: this.by, compare: undefined };
  }

  emptyLike(): NativeStore {
    return new NativeStore(this.shape, this.by);
  }

  sortKeyOf(key: unknown): unknown {
    const { by } = this;
    return by === undefined ? key : this.callBy(by, key);
  }

  pin(sortKey: unknown): unknown {
    return typeof sortKey === 'number' ? sortKey : copyKey(sortKey);
  }

  sameKey(a: unknown, b: unknown): boolean {
    const left = tryCopyKey(this.sortKeyOf(a));
    const right = tryCopyKey(this.sortKeyOf(b));
    return (
      !(left instanceof BadKey || right instanceof BadKey) && comparePlainKeys(left, right) === 0
    );
  }

  find(sortKey: unknown): boolean {
    const text = stageKey(sortKey);
    if (typeof text === 'object') return false;
    this.address(HANDLE);
    this.callGet(text);
    return answerOrAbsent();
  }

  seek(sortKey: unknown, flags: number, lenient: boolean): number {
    const text = stageKey(sortKey);
    if (typeof text !== 'object') return this.seekStaged(text, flags, lenient);
    if (lenient) return missedAt(0);
    throw text.toError();
  }

  override neighbour(sortKey: unknown, flags: number): unknown {
    const text = stageKey(sortKey);
    if (typeof text === 'object') throw text.toError();
    this.address(HANDLE);
    u32[FLAGS] = flags;
    scratch.request(1);
    const keyText = treeNeighbour(text);
    if (!answer()) return undefined;
    scratch.receive(-1, keyText); // its rank is unknown, so no reader may use it
    return this.elementIn(scratch, 0);
  }

  /** Equal keys take two searches, and a getter in the key must not run between them. */
  override ranksOf(sortKey: unknown): [from: number, to: number] {
    if (!this.shape.multi || typeof sortKey !== 'object') return super.ranksOf(sortKey);
    const plain = tryCopyKey(sortKey);
    return plain instanceof BadKey ? [0, 0] : super.ranksOf(plain);
  }

  /** The rank after every key that starts with a string, bytes or an array. */
  prefixEnd(prefix: unknown): number {
    const text = stageOnWire(prefix);
    if (typeof text === 'object') throw text.toError();
    u32[KEY_FORM] = FORM_PREFIX_END;
    return rankOf(this.seekStaged(text, 0, false));
  }

  put(sortKey: unknown, key: unknown, value: unknown, overwrite: boolean): boolean {
    this.checkIdle();
    const text = stageKey(sortKey);
    if (typeof text === 'object') throw text.toError();
    if (this.handle === 0) this.ensureHandle();
    const { keyColumn } = this.shape;
    const keySlot = keyColumn < 0 ? NO_SLOT : this.writeCell(ROW + keyColumn, key);
    const valueSlot = this.stageRow(value);
    this.address(HANDLE);
    u32[FLAGS] = overwrite ? OVERWRITE : 0;
    this.callPut(text);
    if (u32[STATUS] !== STATUS_YES) return this.notInserted(keySlot, valueSlot, overwrite);
    this.resized(1);
    return true;
  }

  insert(sortKey: unknown, key: unknown, value: unknown): number {
    const pinned = this.pin(sortKey);
    const inserted = this.put(pinned, key, value, false);
    const rank = this.bound(pinned, UPPER | BACKWARD) - 1;
    return inserted ? missedAt(rank) : rank;
  }

  remove(sortKey: unknown): boolean {
    this.checkIdle();
    const text = stageKey(sortKey);
    if (typeof text === 'object') return false;
    this.address(HANDLE);
    this.callRemove(text);
    if (!answerOrAbsent()) return false;
    this.resized(-1);
    if (this.size === 0) this.releaseAll();
    if (this.slots !== undefined) {
      for (let at = ROW; at < ROW + this.shape.width; at++) this.releaseCell(at);
    }
    return true;
  }

  lookUpAll(keys: Source, use: (first: number, count: number) => void): void {
    lookUpInBatches(this, keys, (batch) => batches.lookUpBatch(this, batch), use);
  }

  putBatch(batch: Batch, flags: number): boolean {
    return batches.putBatch(this, batch, flags);
  }

  removeBatch(batch: Batch): number {
    return batches.removeBatch(this, batch);
  }

  protected callGet(text: string | undefined): void {
    treeGet(text);
  }

  protected callPut(text: string | undefined): void {
    treePut(text);
  }

  protected callRemove(text: string | undefined): void {
    treeRemove(text);
  }

  protected callSeek(text: string | undefined): string | undefined {
    return treeSeek(text);
  }

  private callBy(by: SortKeyOf, key: unknown): unknown {
    this.busy++;
    try {
      return by(key);
    } finally {
      this.busy--;
    }
  }

  /** The element beside the bound comes back in the same crossing, as it is mostly wanted. */
  private seekStaged(text: string | undefined, flags: number, lenient: boolean): number {
    this.address(HANDLE);
    u32[FLAGS] = flags;
    scratch.request(1);
    const keyText = this.callSeek(text);
    if (lenient && u32[STATUS] === STATUS_KEY_TOO_LARGE) return missedAt(0);
    const result = answer() ? u32[RANK] : missedAt(u32[RANK]);
    scratch.receive(this.stamp(), keyText);
    return result;
  }

  private notInserted(keySlot: number, valueSlot: number, overwrite: boolean): false {
    if (u32[STATUS] > STATUS_YES) throw this.abandon(keySlot, valueSlot);
    this.releaseSlot(keySlot);
    if (overwrite && this.shape.hasValues) {
      this.releaseCell(ROW);
      this.version = 0;
    } else {
      this.releaseSlot(valueSlot);
    }
    return false;
  }
}
