import type { SortKeyOf } from '../keys/order.js';
import { type Batch, lookUpInBatches } from './column-batch.js';
import type { Source } from './column.js';
import { COUNT, FLAGS, HANDLE, KEY, RANK } from './layout.js';
import { answer, f64, operations, u32 } from './mailbox.js';
import { NativeStore } from './native-store.js';
import { Shape } from './shape.js';
import * as batches from './tree-batch.js';
import { missedAt } from './tree.js';

// prettier-ignore
const {
  hashAssign, hashCreate, hashErase, hashGet, hashGetMany, hashPut, hashPutMany, hashRead,
  hashReadRows, hashRemove, hashRemoveMany, hashReserve, hashSeek, hashSeekSerial, hashWriteRows,
} = operations;

function shapesFor(hasValues: boolean): { natural: Shape; sortKey: Shape } {
  return {
    natural: new Shape(hasValues, false, 'natural', true),
    sortKey: new Shape(hasValues, false, 'sortKey', true),
  };
}

const MAP_SHAPES = shapesFor(true);
const SET_SHAPES = shapesFor(false);

/**
 * A native hash table, whose ranks are the order of insertion. It has no bounds: a search that
 * misses lands at the end. While it has no handle, the empty tree of handle 0 answers for it.
 */
export class HashStore extends NativeStore {
  constructor(hasValues: boolean, by: SortKeyOf | undefined) {
    const shapes = hasValues ? MAP_SHAPES : SET_SHAPES;
    super(by === undefined ? shapes.natural : shapes.sortKey, by);
  }

  override emptyLike(): HashStore {
    return new HashStore(this.shape.hasValues, this.by);
  }

  reserve(count: number): void {
    this.checkIdle();
    if (count <= this.size) return;
    const hadHandle = this.handle !== 0;
    this.ensureHandle();
    this.address(HANDLE);
    u32[COUNT] = count;
    hashReserve();
    try {
      answer();
    } catch (error) {
      if (!hadHandle) this.releaseAll();
      throw error;
    }
  }

  override insert(sortKey: unknown, key: unknown, value: unknown): number {
    const pinned = this.pin(sortKey);
    if (this.put(pinned, key, value, false)) return missedAt(this.size - 1);
    return this.seek(pinned, 0, false);
  }

  /** A key that was deleted and added again is a new element, so only the serial counts. */
  override locateVisited(_sortKey: unknown, serial: number): number {
    if (this.handle === 0) return missedAt(0);
    this.address(HANDLE);
    f64[KEY] = serial;
    hashSeekSerial();
    return answer() ? u32[RANK] : missedAt(u32[RANK]);
  }

  override lookUpAll(keys: Source, use: (first: number, count: number) => void): void {
    const search = (batch: Batch): void =>
      batches.lookUpBatch(this, batch, this.handle === 0 ? undefined : hashGetMany);
    lookUpInBatches(this, keys, search, use);
  }

  override putBatch(batch: Batch, flags: number): boolean {
    this.nextSerial += batch.size; // never behind the table's, even if the batch is undone
    return batches.putBatch(this, batch, flags, hashPutMany);
  }

  override removeBatch(batch: Batch): number {
    return batches.removeBatch(this, batch, hashRemoveMany);
  }

  /** Serials go on from where the last table left off, for the iterators that outlive it. */
  override ensureHandle(): void {
    if (this.handle !== 0) return;
    const stagedKey = f64[KEY];
    u32[COUNT] = this.shape.batchWidth;
    u32[FLAGS] = this.shape.flags;
    f64[KEY] = this.nextSerial;
    this.acquire(hashCreate);
    f64[KEY] = stagedKey;
  }

  protected override callGet(text: string | undefined): void {
    if (this.handle === 0) super.callGet(text);
    else hashGet(text);
  }

  protected override callPut(text: string | undefined): void {
    hashPut(text);
  }

  protected override callRemove(text: string | undefined): void {
    if (this.handle === 0) super.callRemove(text);
    else hashRemove(text);
  }

  protected override callSeek(text: string | undefined): string | undefined {
    return this.handle === 0 ? super.callSeek(text) : hashSeek(text);
  }

  protected override callRead(): string | undefined {
    return hashRead();
  }

  protected override callReadRows(): void {
    hashReadRows();
  }

  protected override callWriteRows(): void {
    hashWriteRows();
  }

  protected override callErase(): void {
    hashErase();
  }

  protected override callAssign(): void {
    hashAssign();
  }
}
