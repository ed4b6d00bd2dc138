import { numberIn, ROW_CELL } from '../bridge/cells.js';
import type { Handle } from '../bridge/handle.js';
import * as native from '../bridge/queue.js';
import { COLUMN, FULL_BATCH, scratch, windowFor } from '../bridge/window.js';
import { SerialOwner } from './serial-owner.js';
import { presentTicket, renewTicket, Ticket } from './ticket.js';

/** Reading a batch sorts the heap, which a short loop, or one that changes it, does not repay. */
const SINGLE_READS = 128;

/** A native heap. */
export class QueueStore extends SerialOwner {
  /** What priorities are multiplied by, on their way in and out. Negation is exact, also for 0. */
  sign: 1 | -1;
  /** All that its tickets hold of it: a copy of the handle, which keeps nothing alive. */
  private issuer: Handle | undefined = undefined;
  /** While serials are being noted, the one that each updated element got for its old one. */
  private successors: Map<number, number> | undefined = undefined;

  constructor(descending: boolean) {
    super();
    this.sign = descending ? -1 : 1;
  }

  push(value: unknown, priority: number): void {
    this.ensureHandle(native.create);
    const slot = this.writeCell(ROW_CELL, value);
    try {
      native.push(this, this.sign * priority, this.nextSerial++);
    } catch (error) {
      this.releaseSlot(slot);
      throw error;
    }
    this.size++;
    this.epoch++;
  }

  insert(value: unknown, priority: number): Ticket {
    this.ensureHandle(native.create);
    const slot = this.writeCell(ROW_CELL, value);
    const serial = this.nextSerial++;
    try {
      native.insert(this, this.sign * priority, serial);
    } catch (error) {
      this.releaseSlot(slot);
      throw error;
    }
    this.size++;
    this.epoch++;
    const issuer = (this.issuer ??= { handle: 0, generation: 0 });
    issuer.handle = this.handle;
    issuer.generation = this.generation;
    return new Ticket(issuer, native.ticketNumber(), serial, value, priority);
  }

  update(ticket: unknown, priority: number): boolean {
    const oldSerial = presentTicket(ticket, this.issuer);
    if (this.size === 0) return false;
    const serial = this.nextSerial++;
    if (!native.update(this, this.sign * priority, serial)) return false;
    renewTicket(ticket as Ticket, native.ticketNumber(), serial, priority);
    this.epoch++;
    this.successors?.set(oldSerial, serial);
    return true;
  }

  erase(ticket: unknown): boolean {
    presentTicket(ticket, this.issuer);
    if (this.size === 0 || !native.remove(this)) return false;
    this.releaseCell(ROW_CELL);
    this.epoch++;
    if (this.countErased(1)) this.pack(false);
    return true;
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
    return this.size === 0 ? undefined : this.sign * native.peek(this);
  }

  /** Runs `note`, during which `eraseSerials` knows an updated element by its old serials too. */
  followingUpdates<R>(note: () => R): R {
    const outer = this.successors;
    this.successors ??= new Map();
    try {
      return note();
    } finally {
      this.successors = outer;
    }
  }

  /** Erases those of the elements with these serials that are left, and counts them. */
  eraseSerials(serials: Float64Array): number {
    if (this.size === 0 || serials.length === 0) return 0;
    if (this.successors?.size) followSerials(serials, this.successors);
    const slots = new Uint32Array(this.slots === undefined ? 0 : serials.length);
    const [count, slotCount] = native.erase(this, serials.sort(), slots);
    for (const slot of slots.subarray(0, slotCount)) this.releaseSlot(slot);
    this.epoch++;
    if (this.countErased(count)) this.pack(false);
    return count;
  }

  /** Makes this empty queue a copy. */
  copyFrom(source: this): void {
    this.sign = source.sign;
    if (source.size !== 0) this.copyWith(native.create, source);
  }

  protected override releaseAll(): void {
    if (this.issuer !== undefined) this.issuer.handle = 0;
    super.releaseAll();
  }
}

/** Replaces each serial with the last that its element was given. */
function followSerials(serials: Float64Array, successors: Map<number, number>): void {
  for (let i = 0; i < serials.length; i++) {
    for (let next; (next = successors.get(serials[i])) !== undefined;) serials[i] = next;
  }
}

/** Goes through a queue in the order that its elements would leave, and never goes back. */
export class QueueWalk {
  serial = 0;
  /** The priority as the heap has it. */
  private key = -Infinity;
  private window = scratch;
  private fill = -1;
  private offset = 0;
  private epoch = -1;
  private singleReads = 0;
  private isDone = false;

  constructor(private readonly queue: QueueStore) {}

  get priority(): number {
    return this.queue.sign * this.key;
  }

  next(): boolean {
    const isShown = this.epoch === this.queue.epoch && this.window.fill === this.fill;
    if (!(isShown && ++this.offset < this.window.count) && !this.refill()) return false;
    const at = this.window.first + this.offset;
    this.key = numberIn(at + COLUMN);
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
    native.read(queue, this.window, count, this.key, this.serial);
    this.fill = this.window.fill;
    this.epoch = queue.epoch;
    this.offset = 0;
    this.isDone = this.window.count === 0;
    return !this.isDone;
  }
}
