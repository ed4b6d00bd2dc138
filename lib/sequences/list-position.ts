import type { Position } from '../cursors/cursor.js';
import { END, NodeReader, NOWHERE } from '../stores/linked-store.js';
import type { Step } from '../stores/span.js';
import type { Anchor, Walker } from './anchors.js';
import type { ListStore } from './list-store.js';
import type { Walk } from './store.js';

function opposite(direction: Step): Step {
  return direction > 0 ? -1 : 1;
}

export class ListPosition extends NodeReader implements Position {
  /** Tells the element from a later one in the same node. */
  private serial = 0;

  /** `node` must be in use. */
  constructor(
    readonly store: ListStore,
    readonly step: Step,
    node: number,
  ) {
    super(store);
    this.jumpTo(node);
  }

  get ended(): boolean {
    return this.node === END;
  }

  get index(): number {
    const { store } = this;
    if (this.ended) return store.size;
    return store.travel(this.node, opposite(this.step), store.size, END).steps - 1;
  }

  sync(): boolean {
    if (this.isShown || this.ended) return true;
    if (this.show(this.step) && this.shownSerial === this.serial) return true;
    this.epoch = -1;
    const node = this.store.nodeOf(this.serial, END);
    if (node !== END) this.jumpTo(node);
    return node !== END;
  }

  write(value: unknown): void {
    this.store.overwrite(this.node, value);
  }

  move(steps: number): boolean {
    if (steps === 0) return true;
    if (steps > 0 ? this.ended : this.store.size === 0) return false;
    if (steps !== 1 && steps !== -1) return this.leap(steps);
    const direction = steps > 0 ? this.step : opposite(this.step);
    this.stepTo(direction);
    const isBeforeFirst = steps < 0 && this.ended;
    if (isBeforeFirst) this.stepTo(this.step);
    this.serial = this.shownSerial;
    return !isBeforeFirst;
  }

  /** Moves on by one, from the end to the beginning too. */
  goRound(): this {
    if (this.store.size === 0) return this;
    this.stepTo(this.step);
    this.serial = this.shownSerial;
    return this;
  }

  isAt(other: this): boolean {
    return this.node === other.node;
  }

  clone(): this {
    return new ListPosition(this.store, this.step, this.node) as this;
  }

  turned(): this {
    return new ListPosition(this.store, opposite(this.step), this.node).goRound() as this;
  }

  private leap(steps: number): boolean {
    const distance = Math.abs(steps);
    if (distance > this.store.size) return false;
    const direction = steps > 0 ? this.step : opposite(this.step);
    const reached = this.store.travel(this.node, direction, distance, NOWHERE);
    if (reached.steps < distance || (steps < 0 && reached.node === END)) return false;
    this.jumpTo(reached.node);
    return true;
  }

  private jumpTo(node: number): void {
    this.node = node;
    this.epoch = -1;
    if (node !== END && this.show(this.step)) this.serial = this.shownSerial;
  }
}

export class ListWalk extends NodeReader implements Walk, Walker {
  private isEnrolled = false;
  private isDone = false;
  private anchor: Anchor | undefined = undefined;

  constructor(private readonly store: ListStore) {
    super(store);
  }

  get place(): number {
    return this.node;
  }

  next(): boolean {
    if (!this.isEnrolled && !this.resume()) return false;
    this.stepTo(1);
    if (this.node !== END) return true;
    this.finish();
    return false;
  }

  takeAnchor(anchor: Anchor): void {
    this.anchor = anchor;
    this.isEnrolled = false;
    this.epoch = -1;
  }

  /** Erases the element that `next` has just come to, without the cost of an anchor. */
  eraseCurrent(): void {
    this.leave();
    this.node = this.store.eraseNodes(this.node, END, 1);
  }

  finish(): void {
    this.leave();
    this.isDone = true;
  }

  private resume(): boolean {
    this.leave();
    if ((this.isDone ||= this.store.size === 0)) return false;
    this.store.enrol(this);
    this.isEnrolled = true;
    return true;
  }

  private leave(): void {
    if (this.isEnrolled) this.store.anchors.withdraw(this);
    if (this.anchor !== undefined) this.node = this.store.anchors.release(this.anchor);
    this.isEnrolled = false;
    this.anchor = undefined;
  }
}
