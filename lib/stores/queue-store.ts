import { numberIn, ROW_CELL } from '../bridge/cells.js';
import * as native from '../bridge/queue.js';
import { COLUMN, FULL_BATCH, scratch, windowFor } from '../bridge/window.js';
import { SerialOwner } from './serial-owner.js';

/** Reading a batch sorts the heap, which a short loop, or one that changes it, does not repay. */
const SINGLE_READS = 128;

/** A native heap. */
export class QueueStore extends SerialOwner {
  push(value: unknown, priority: number): void {
    this.ensureHandle(native.create);
    const slot = this.writeCell(ROW_CELL, value);
    try {
      native.push(this, priority, this.nextSerial++);
    } catch (error) {
      this.releaseSlot(slot);
      throw error;
    }
    this.size++;
    this.epoch++;
  }

  pop(): unknown {
    if (this.size === 0) return undefined;
    native.pop(this);
    const value = this.readCell(ROW_CELL);
    this.releaseCell(ROW_CELL);
    this.epoch++;
    if (this.countErased(1)) this.pack(false);
    return value;
  }

  peek(): unknown {
    return this.peekPriority() === undefined ? undefined : this.readCell(ROW_CELL);
  }

  peekPriority(): number | undefined {
    return this.size === 0 ? undefined : native.peek(this);
  }

  /** Erases those of the elements with these sorted serials that are left, and counts them. */
  eraseSerials(serials: Float64Array): number {
    if (this.size === 0 || serials.length === 0) return 0;
    const slots = new Uint32Array(this.slots === undefined ? 0 : serials.length);
    const [count, slotCount] = native.erase(this, serials, slots);
    for (const slot of slots.subarray(0, slotCount)) this.releaseSlot(slot);
    this.epoch++;
    if (this.countErased(count)) this.pack(false);
    return count;
  }

  /** Makes this empty queue a copy. */
  copyFrom(source: this): void {
    if (source.size !== 0) this.copyWith(native.create, source);
  }
}

/** Goes through a queue in the order that its elements would leave, and never goes back. */
export class QueueWalk {
  priority = -Infinity;
  serial = 0;
  private window = scratch;
  private fill = -1;
  private offset = 0;
  private epoch = -1;
  private singleReads = 0;
  private isDone = false;

  constructor(private readonly queue: QueueStore) {}

  next(): boolean {
    const isShown = this.epoch === this.queue.epoch && this.window.fill === this.fill;
    if (!(isShown && ++this.offset < this.window.count) && !this.refill()) return false;
    const at = this.window.first + this.offset;
    this.priority = numberIn(at + COLUMN);
    this.serial = numberIn(at + 2 * COLUMN);
    return true;
  }

  /** The value that `next` has just come to. */
  read(): unknown {
    return this.queue.readCell(this.window.first + this.offset);
  }

  private refill(): boolean {
    const { queue } = this;
    if ((this.isDone ||= queue.size === 0)) return false;
    if (this.epoch !== queue.epoch) this.singleReads = 0;
    const count = ++this.singleReads > SINGLE_READS ? FULL_BATCH : 1;
    this.window = windowFor(count, this.window.fill === this.fill ? this.window : undefined);
    native.read(queue, this.window, count, this.priority, this.serial);
    this.fill = this.window.fill;
    this.epoch = queue.epoch;
    this.offset = 0;
    this.isDone = this.window.count === 0;
    return !this.isDone;
  }
}
