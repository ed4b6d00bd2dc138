// Columns on their way to a container: see native/addon/key_batch.hpp.

import type { Key } from '../keys/key.js';
import { atIndex, type Source } from './column.js';
import { BadKey, tryCopyKey } from './key-copy.js';
import { writeKeys } from './key-wire.js';
import {
  CELL_ABSENT,
  CELLS,
  CHUNK_SIZE,
  COUNT,
  FLAGS,
  HANDLE,
  LENIENT,
  REPLACE,
  RANK,
  START,
  STATUS,
  STATUS_KEY_TOO_LARGE,
  WINDOW,
  WIRE,
} from './layout.js';
import { answer, f64, keyTooLargeError, operations, u32 } from './mailbox.js';
import { Owner } from './owner.js';
import type { Shape } from './shape.js';

const { batchAddNumberKeys, batchAddWireKeys, batchCreate, batchSetCells, batchTakeSlots } =
  operations;

/** Where a chunk of cells lies in `f64`, on its way in or out. */
export const CHUNK = WIRE / 8;

export function writeAbsent(at: number): void {
  u32[2 * at + 1] = CELL_ABSENT;
}

/** Beyond this a batch grows as it fills, since a sparse array's length may be far from the truth. */
const MOST_RESERVED = 2 ** 27;

/** A container with natively compared keys, as a batch sees it. */
export interface BatchTarget extends Owner {
  readonly shape: Shape;
  readonly by: unknown;
  nextSerial: number;
  sortKeyOf(key: unknown): unknown;
}

/** Sort keys that run no user code when read, with the offsets of stand-ins for bad ones. */
interface PlainKeys {
  readonly keys: Key[];
  readonly bad: number[];
  readonly allNumbers: boolean;
}

/** Must be released in a `finally`. */
export class Batch extends Owner {
  /** How many keys it holds. */
  size = 0;

  constructor(
    private readonly target: BatchTarget,
    width: number,
    expected: number,
  ) {
    super();
    u32[COUNT] = width;
    u32[RANK] = Math.min(expected, MOST_RESERVED);
    this.acquire(batchCreate);
  }

  /** Adds the keys in `[from, to)`, running user code. A bad key throws, or if `lenient` is left out. */
  addKeys(keys: Source, from: number, to: number, lenient = false): void {
    if (this.readsInPlace(keys)) {
      this.addNumbers(keys.inPlace(to), from, to - from, 0);
      return;
    }
    for (let start = from; start < to; start += CHUNK_SIZE) {
      const plain = this.plainKeys(keys, start, Math.min(start + CHUNK_SIZE, to), lenient);
      for (const offset of plain.bad.reverse()) plain.keys.splice(offset, 1);
      const tooLarge = this.addPlainKeys(plain.keys, plain.allNumbers, lenient ? LENIENT : 0);
      if (tooLarge >= 0) throw atIndex(keyTooLargeError(), start + tooLarge);
    }
  }

  /** Adds at most a chunk of checked sort keys. Returns the index of one that is too large, or -1. */
  addPlainKeys(keys: Key[], allNumbers: boolean, flags: number): number {
    for (let done = 0, count; done < keys.length; done += count) {
      count = this.addSome(keys, done, allNumbers, flags);
      if (count === 0) return done + u32[RANK];
    }
    return -1;
  }

  /**
   * Holds each stretch of the keys in turn. `search` leaves a cell for each at `CHUNK`, and `use`
   * then gets the stretch's first index and its length.
   */
  lookUp(keys: Source, search: () => void, use: (first: number, count: number) => void): void {
    for (let start = 0; start < keys.length; start += CHUNK_SIZE) {
      const end = Math.min(start + CHUNK_SIZE, keys.length);
      if (this.readsInPlace(keys)) {
        this.addNumbers(keys.inPlace(end), start, end - start, REPLACE);
        search();
        use(start, end - start);
        continue;
      }
      const plain = this.plainKeys(keys, start, end, true);
      for (let done = 0, count; done < plain.keys.length; done += count) {
        count = this.addSome(plain.keys, done, plain.allNumbers, REPLACE | LENIENT);
        search();
        for (const offset of plain.bad) {
          if (offset >= done && offset < done + count) writeAbsent(CHUNK + offset - done);
        }
        use(start + done, count);
      }
    }
  }

  /** Fills the rows from `row` on with `[from, to)` of the columns, taking the target's slots. */
  fillRows(row: number, keys: Source, values: Source | number, from: number, to: number): void {
    const { hasValues, keyColumn, multi, serialColumn } = this.target.shape;
    if (keyColumn >= 0) this.setColumn(keyColumn, row, keys, from, to);
    if (multi) {
      this.setProgression(serialColumn, row, to - from, this.target.nextSerial, 1);
      this.target.nextSerial += to - from;
    }
    if (!hasValues) return;
    if (typeof values === 'number') this.setProgression(0, row, to - from, values, -0);
    else this.setColumn(0, row, values, from, to);
  }

  /** Frees the batch, and the slots that the target did not keep. */
  release(): void {
    while (this.target.slots !== undefined) {
      this.address(HANDLE);
      batchTakeSlots();
      if (!answer() || u32[COUNT] === 0) break;
      for (let i = 0; i < u32[COUNT]; i++) this.target.releaseSlot(u32[WIRE / 4 + i]);
    }
    this.releaseAll();
  }

  private readsInPlace(keys: Source): boolean {
    return keys.holds !== undefined && this.target.by === undefined;
  }

  private plainKeys({ items }: Source, from: number, to: number, lenient: boolean): PlainKeys {
    const keys: Key[] = [];
    const bad: number[] = [];
    let allNumbers = true;
    for (let i = from; i < to; i++) {
      const sortKey = this.target.sortKeyOf(items[i]);
      const key = typeof sortKey === 'number' ? sortKey : tryCopyKey(sortKey);
      if (key instanceof BadKey) {
        if (!lenient) throw atIndex(key.toError(), i);
        bad.push(i - from);
        keys.push(0);
      } else {
        allNumbers &&= typeof key === 'number';
        keys.push(key);
      }
    }
    return { keys, bad, allNumbers };
  }

  /** Adds as many of the keys from `from` as one crossing takes, and returns how many: 0 if one is too large. */
  private addSome(keys: Key[], from: number, allNumbers: boolean, flags: number): number {
    if (allNumbers) {
      for (let i = from; i < keys.length; i++) f64[CHUNK + i] = keys[i] as number;
      this.addNumbers(f64, CHUNK + from, keys.length - from, flags);
      return keys.length - from;
    }
    const text = writeKeys(keys, from);
    const count = u32[COUNT];
    this.address(HANDLE);
    u32[FLAGS] = flags;
    batchAddWireKeys(text);
    if (u32[STATUS] === STATUS_KEY_TOO_LARGE) return 0;
    answer();
    this.size += count;
    return count;
  }

  private addNumbers(array: ArrayBufferView, start: number, count: number, flags: number): void {
    this.describeSlice(start, count, flags);
    batchAddNumberKeys(array);
    answer();
    this.size += count;
  }

  private setColumn(column: number, row: number, source: Source, from: number, to: number): void {
    if (source.holds === 'numbers') {
      this.setCells(column, row, source.inPlace(to), from, to - from);
      return;
    }
    for (let start = from; start < to; start += CHUNK_SIZE) {
      const end = Math.min(start + CHUNK_SIZE, to);
      if (source.holds !== undefined) source.inPlace(end);
      const items = source.slice(start, end);
      for (let i = 0; i < items.length; i++) this.target.writeCell(CHUNK + i, items[i]);
      this.setCells(column, row + start - from, f64, CHUNK, items.length);
    }
  }

  private setProgression(
    column: number,
    row: number,
    count: number,
    first: number,
    step: number,
  ): void {
    for (let done = 0; done < count; done += CHUNK_SIZE) {
      const size = Math.min(CHUNK_SIZE, count - done);
      for (let i = 0; i < size; i++) this.target.writeCell(CHUNK + i, first + (done + i) * step);
      this.setCells(column, row + done, f64, CHUNK, size);
    }
  }

  private setCells(
    column: number,
    row: number,
    array: ArrayBufferView,
    start: number,
    count: number,
  ): void {
    this.describeSlice(start, count, array === f64 ? CELLS : 0);
    u32[WINDOW] = column;
    u32[RANK] = row;
    batchSetCells(array);
    answer();
  }

  private describeSlice(start: number, count: number, flags: number): void {
    this.address(HANDLE);
    u32[START] = start;
    u32[COUNT] = count;
    u32[FLAGS] = flags;
  }
}

/** Looks up a column as `Batch#lookUp` does, with a batch of its own. */
export function lookUpInBatches(
  target: BatchTarget,
  keys: Source,
  search: (batch: Batch) => void,
  use: (first: number, count: number) => void,
): void {
  const batch = new Batch(target, 0, Math.min(keys.length, CHUNK_SIZE));
  try {
    batch.lookUp(keys, () => search(batch), use);
  } finally {
    batch.release();
  }
}
