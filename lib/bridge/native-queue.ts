import { COUNT, HANDLE, KEY, ROW, START, STATUS, STATUS_YES, WINDOW_SIZE } from './layout.js';
import { answer, f64, failure, operations, u32 } from './mailbox.js';
import { SerialOwner } from './serial-owner.js';
import { newVersion, scratch, takeWindow } from './window.js';

const { queueCreate, queueErase, queuePeek, queuePop, queuePush, queueRead } = operations;

/** Reading a batch sorts the heap, which a short loop, or one that changes it, does not repay. */
const SINGLE_READS = 128;

/** A native heap. */
export class NativeQueue extends SerialOwner {
  push(value: unknown, priority: number): void {
    this.ensureHandle(queueCreate);
    const slot = this.writeCell(ROW, value);
    this.stage(priority, this.nextSerial++);
    queuePush();
    if (u32[STATUS] !== STATUS_YES) {
      this.releaseSlot(slot);
      throw failure(u32[STATUS]);
    }
    this.size++;
    this.epoch++;
  }

  pop(): unknown {
    if (this.size === 0) return undefined;
    this.address(HANDLE);
    queuePop();
    answer();
    const value = this.readCell(ROW);
    this.releaseCell(ROW);
    this.epoch++;
    if (--this.size === 0) this.drained();
    return value;
  }

  peek(): unknown {
    return this.showFirst() ? this.readCell(ROW) : undefined;
  }

  peekPriority(): number | undefined {
    return this.showFirst() ? f64[KEY] : undefined;
  }

  /** Erases those of the elements with these sorted serials that are left, and counts them. */
  eraseSerials(serials: Float64Array): number {
    if (this.size === 0 || serials.length === 0) return 0;
    const slots = new Uint32Array(this.slots === undefined ? 0 : serials.length);
    this.address(HANDLE);
    queueErase(serials, slots);
    answer();
    const count = u32[COUNT];
    for (const slot of slots.subarray(0, u32[START])) this.releaseSlot(slot);
    this.size -= count;
    this.epoch++;
    if (this.size === 0) this.drained();
    return count;
  }

  /** Makes this empty queue a copy. */
  copyFrom(source: this): void {
    if (source.size !== 0) this.copyWith(queueCreate, source);
  }

  /** Writes the handle, and what places an element. */
  stage(priority: number, serial: number): void {
    this.address(HANDLE);
    f64[KEY] = priority;
    f64[ROW + 1] = serial;
  }

  private showFirst(): boolean {
    if (this.size === 0) return false;
    this.address(HANDLE);
    queuePeek();
    return answer();
  }
}

/** Goes through a queue in the order that its elements would leave, and never goes back. */
export class QueueWalk {
  priority = -Infinity;
  serial = 0;
  private window = scratch;
  private version = 0;
  private offset = 0;
  private epoch = -1;
  private singleReads = 0;
  private isDone = false;

  constructor(private readonly queue: NativeQueue) {}

  next(): boolean {
    const isShown = this.epoch === this.queue.epoch && this.window.version === this.version;
    if (!(isShown && ++this.offset < this.window.count) && !this.refill()) return false;
    const row = this.window.rows + 2 * this.offset;
    this.priority = f64[row];
    this.serial = f64[row + 1];
    return true;
  }

  /** The value that `next` has just come to. */
  read(): unknown {
    return this.queue.readCell(this.window.keys + this.offset);
  }

  private refill(): boolean {
    const { queue } = this;
    if ((this.isDone ||= queue.size === 0)) return false;
    if (this.epoch !== queue.epoch) this.singleReads = 0;
    const count = ++this.singleReads > SINGLE_READS ? WINDOW_SIZE : 1;
    if (count === 1) this.window = scratch;
    else if (this.window === scratch || this.window.version !== this.version) {
      this.window = takeWindow();
    }
    queue.stage(this.priority, this.serial);
    this.window.request(count);
    queueRead();
    answer();
    this.window.count = u32[COUNT];
    this.window.version = this.version = newVersion();
    this.epoch = queue.epoch;
    this.offset = 0;
    this.isDone = this.window.count === 0;
    return !this.isDone;
  }
}
