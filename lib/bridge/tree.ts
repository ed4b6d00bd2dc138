import type { Key } from '../keys/key.js';
import { freshKey } from './key-copy.js';
import {
  CELL_SLOT,
  COUNT,
  FLAGS,
  HANDLE,
  KEY,
  OTHER,
  RANK,
  ROW,
  START,
  STATUS,
  STATUS_YES,
  WINDOW,
  WINDOW_SIZE,
} from './layout.js';
import { answer, f64, failure, operations, u32 } from './mailbox.js';
import { NO_SLOT, Owner } from './owner.js';
import type { Shape } from './shape.js';
import { Slots } from './slots.js';
import { newVersion, scratch, type Window } from './window.js';

const { treeAssign, treeCreate, treeErase, treeRead, treeReadRows, treeSeekSerial, treeWriteRows } =
  operations;

/** Saves an allocation for all but large erases. */
const fewSlots = new Uint32Array(1024);

/** A search's result: the rank if it found the element, or else this of where it would go. */
export function missedAt(rank: number): number {
  return -1 - rank;
}

/** The rank in a search's result, found or not. */
export function rankOf(result: number): number {
  return result < 0 ? -1 - result : result;
}

/** A native tree, worked by rank. Subclasses add the search for a key. */
export abstract class Tree extends Owner {
  size = 0;
  /** Grows whenever ranks may have moved. */
  epoch = 0;
  /** Matches the windows that show the present contents. 0 if none does. */
  version = 0;
  nextSerial = 0;

  constructor(readonly shape: Shape) {
    super();
  }

  /** Fills `window` with up to `count` elements from `rank` on, or with `BACKWARD` before it. */
  read(window: Window, rank: number, count: number, flags: number): void {
    this.address(HANDLE);
    u32[RANK] = rank;
    u32[FLAGS] = flags;
    window.request(count);
    const text = this.callRead();
    answer();
    window.receive(this.stamp(), text);
  }

  /** Brings the element at `rank` into the scratch window, at index 0. */
  fetch(rank: number): void {
    if (scratch.version !== this.version || scratch.start !== rank || scratch.count === 0) {
      this.read(scratch, rank, 1, 0);
    }
  }

  /** What the tree orders an element by. It is private to the library. */
  sortKeyIn(window: Window, index: number): unknown {
    const { decoded } = window;
    return decoded === undefined ? this.readCell(window.keys + index) : decoded[index];
  }

  keyIn(window: Window, index: number): unknown {
    const { keyColumn, width } = this.shape;
    if (keyColumn >= 0) return this.readCell(window.rows + index * width + keyColumn);
    const { decoded } = window;
    if (decoded === undefined) return this.readCell(window.keys + index);
    const key: Key = decoded[index];
    return typeof key === 'object' ? freshKey(key) : key;
  }

  valueIn(window: Window, index: number): unknown {
    return this.readCell(window.rows + index * this.shape.width);
  }

  serialIn(window: Window, index: number): number {
    return f64[window.rows + index * this.shape.width + this.shape.serialColumn];
  }

  elementIn(window: Window, index: number): unknown {
    const key = this.keyIn(window, index);
    return this.shape.hasValues ? [key, this.valueIn(window, index)] : key;
  }

  /** The element at `rank`, or `undefined` if there is none. */
  elementAt(rank: number): unknown {
    if (!(rank >= 0 && rank < this.size)) return undefined;
    this.fetch(rank);
    return this.elementIn(scratch, 0);
  }

  /** Overwrites a value through a window that shows it, and keeps that window current. */
  writeValue(window: Window, index: number, value: unknown): void {
    const at = window.rows + index * this.shape.width;
    const oldSlot = u32[2 * at + 1] === CELL_SLOT ? u32[2 * at] : NO_SLOT;
    window.version = -1;
    this.version = 0;
    const slot = this.writeCell(at, value);
    this.writeRows(window, index, window.start + index, 1);
    this.releaseSlot(u32[STATUS] === STATUS_YES ? oldSlot : slot);
    answer();
    window.version = this.stamp();
  }

  /** Searches the equal keys in `[from, to)` for a serial. */
  seekSerial(from: number, to: number, serial: number): number {
    this.address(HANDLE);
    u32[RANK] = from;
    u32[COUNT] = Math.max(to - from, 0);
    f64[KEY] = serial;
    treeSeekSerial();
    return answer() ? u32[RANK] : missedAt(u32[RANK]);
  }

  /** Erases `[from, to)`. */
  eraseRanks(from: number, to: number): void {
    if (from >= to) return;
    if (to - from === this.size) {
      this.clear();
      return;
    }
    // The slots are released last, since the erase may fail.
    const most = Math.min((to - from) * 2, this.slots?.live ?? 0);
    const doomed = most > fewSlots.length ? new Uint32Array(most) : fewSlots;
    const doomedCount = most === 0 ? 0 : this.collectSlots(from, to, doomed);
    this.address(HANDLE);
    u32[RANK] = from;
    u32[COUNT] = to - from;
    this.callErase();
    answer();
    this.resized(from - to);
    for (let i = 0; i < doomedCount; i++) this.releaseSlot(doomed[i]);
  }

  clear(): void {
    this.releaseAll();
    this.resized(-this.size);
  }

  /** Makes this empty tree a copy of one of the same shape, in O(1). */
  copyFrom(source: Tree): void {
    if (source.size === 0) return;
    this.ensureHandle();
    this.address(HANDLE);
    source.address(OTHER);
    this.callAssign();
    answer();
    this.slots = source.slots && new Slots(source.slots);
    this.nextSerial = source.nextSerial;
    this.resized(source.size);
  }

  /** Copies the rows of up to a window of elements into the scratch window; returns how many. */
  readRows(from: number, to: number): number {
    const count = Math.min(to - from, WINDOW_SIZE);
    this.address(HANDLE);
    u32[RANK] = from;
    scratch.request(count);
    this.callReadRows();
    answer();
    return count;
  }

  /** Copies rows from a window into the tree. The caller checks the status. */
  writeRows(window: Window, index: number, rank: number, count: number): void {
    this.address(HANDLE);
    u32[WINDOW] = window.id;
    u32[START] = index;
    u32[RANK] = rank;
    u32[COUNT] = count;
    this.callWriteRows();
  }

  ensureHandle(): void {
    if (this.handle !== 0) return;
    u32[COUNT] = this.shape.width;
    u32[FLAGS] = this.shape.flags;
    this.acquire(treeCreate);
  }

  resized(change: number): void {
    this.size += change;
    this.epoch++;
    this.version = 0;
  }

  /** The version for a window that shows the present contents. */
  stamp(): number {
    return (this.version ||= newVersion());
  }

  // A method for each native call lets a subclass swap it and still have it inlined.

  protected callRead(): string | undefined {
    return treeRead();
  }

  protected callReadRows(): void {
    treeReadRows();
  }

  protected callWriteRows(): void {
    treeWriteRows();
  }

  protected callErase(): void {
    treeErase();
  }

  protected callAssign(): void {
    treeAssign();
  }

  /** Writes the value and the serial of a new row. Returns the value's slot. */
  protected stageRow(value: unknown): number {
    const { hasValues, serialColumn } = this.shape;
    if (serialColumn >= 0) f64[ROW + serialColumn] = this.nextSerial++;
    return hasValues ? this.writeCell(ROW, value) : NO_SLOT;
  }

  /** Gives back what an insert that failed had taken, and returns its error. */
  protected abandon(keySlot: number, valueSlot: number): Error {
    const error = failure(u32[STATUS]);
    this.releaseSlot(keySlot);
    this.releaseSlot(valueSlot);
    if (this.size === 0) this.releaseAll();
    return error;
  }

  private collectSlots(from: number, to: number, out: Uint32Array): number {
    let found = 0;
    const collect = (first: number, cells: number): void => {
      for (let at = first; at < first + cells; at++) {
        if (u32[2 * at + 1] === CELL_SLOT) out[found++] = u32[2 * at];
      }
    };
    for (let rank = from; rank < to; rank += WINDOW_SIZE) {
      const count = Math.min(to - rank, WINDOW_SIZE);
      if (this.shape.opaque) {
        this.read(scratch, rank, count, 0);
        collect(scratch.keys, count);
      } else {
        this.readRows(rank, to);
      }
      collect(scratch.rows, count * this.shape.width);
    }
    return found;
  }
}
