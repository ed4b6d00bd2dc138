import {
  BACKWARD,
  COUNT,
  FLAGS,
  HANDLE,
  KEY,
  OTHER_RANK,
  POPPED,
  RANK,
  ROW,
  SHIFTED,
  START,
  STATUS,
  STATUS_YES,
  WINDOW_SIZE,
} from './layout.js';
import { answer, f64, failure, operations, u32 } from './mailbox.js';
import { SerialOwner } from './serial-owner.js';
import { newVersion, scratch, takeWindow, type Window } from './window.js';

const { listCreate, listErase, listExchange, listInsert, listInsertMany, listMakeRoom } =
  operations;
const { listPermute, listRead, listReverse, listSettle, listSplice, listWalk } = operations;

/** The node that closes the circle: after the last element, and before the first. */
export const END = 0;
/** No node has this number. */
export const NOWHERE = 2 ** 32 - 1;

const FIRST_BATCH = 4;

export type Direction = 1 | -1;

function nodeIn(window: Window, offset: number): number {
  return f64[window.rows + 2 * offset] >>> 0;
}

/** Stands on a node, and reads it and its neighbours a batch at a time. */
export class NodeReader {
  node = END;
  /** The state of the list that the window shows. */
  protected epoch = -1;
  private window = scratch;
  private version = 0;
  private offset = 0;
  private direction: Direction = 1;

  constructor(readonly list: NativeList) {}

  /** Whether the window still shows the node. All that reads it needs this. */
  get isShown(): boolean {
    return this.epoch === this.list.epoch && this.window.version === this.version;
  }

  get shownSerial(): number {
    return f64[this.window.rows + 2 * this.offset + 1];
  }

  read(): unknown {
    return this.list.readCell(this.window.keys + this.offset);
  }

  /** Fills a window from the node on. Returns false if the node is not in use. */
  show(direction: Direction): boolean {
    const isMine = this.window.version === this.version;
    const isUndisturbed = this.epoch === this.list.epoch && isMine;
    const doubled = isUndisturbed ? Math.min(2 * this.window.count, WINDOW_SIZE) : 0;
    const count = Math.max(doubled, FIRST_BATCH);
    if (count === FIRST_BATCH) this.window = scratch;
    else if (this.window === scratch || !isMine) this.window = takeWindow();
    if (!this.list.read(this.window, this.node, count, direction)) return false;
    this.window.version = this.version = newVersion();
    this.epoch = this.list.epoch;
    this.direction = direction;
    this.offset = 0;
    return true;
  }

  /** Moves to a neighbour, in a list that is not empty. The node must be in use. */
  stepTo(direction: Direction): void {
    let offset = this.offset + direction * this.direction;
    if (!(this.isShown && offset >= 0 && offset < this.window.count)) {
      this.show(direction);
      offset = 1;
    }
    this.offset = offset;
    this.node = nodeIn(this.window, offset);
  }

  /** Moves to the first or last element, and gives up its cell. The caller counts it as gone. */
  takeOutermost(direction: Direction): unknown {
    // One node more must be in the window, for `inward`.
    if (!(this.isShown && direction === this.direction && this.offset + 2 < this.window.count)) {
      this.node = END;
      this.show(direction);
    }
    const at = this.window.keys + ++this.offset;
    const { list } = this;
    const value = list.readCell(at);
    list.releaseCell(at);
    this.epoch = ++list.epoch;
    return value;
  }

  /** The node that `takeOutermost` took, or the one `steps` further in. */
  inward(steps: number): number {
    return nodeIn(this.window, this.offset + steps);
  }

  /** Keeps the window through an insert at the other end, but not its sight of that end. */
  outlast(end: Direction): void {
    if (this.direction === end || this.epoch !== this.list.epoch - 1) return;
    this.epoch++;
    const { window } = this;
    if (this.isShown && nodeIn(window, window.count - 1) === END) window.count--;
  }
}

/** A native list, worked by node. */
export abstract class NativeList extends SerialOwner {
  /** Whether `erasing` needs to be called. */
  protected isWalked = false;
  // Elements taken from either end, which the addon erases at the start of the next call.
  private shifted = 0;
  private popped = 0;
  private readonly ends = new NodeReader(this);

  /** Adds an element at the front (1) or the back (-1). */
  put(end: Direction, value: unknown): void {
    this.ensureHandle(listCreate);
    const slot = this.writeCell(ROW, value);
    this.select(END);
    u32[FLAGS] = end > 0 ? BACKWARD : 0;
    f64[KEY] = this.nextSerial++;
    listInsert();
    if (u32[STATUS] !== STATUS_YES) {
      this.releaseSlot(slot);
      throw failure(u32[STATUS]);
    }
    this.size++;
    this.epoch++;
    this.ends.outlast(end);
  }

  /** Removes and returns the element at the front (1) or the back (-1). */
  take(end: Direction): unknown {
    if (this.size === 0) return undefined;
    const { ends } = this;
    const value = ends.takeOutermost(end);
    if (end > 0) this.shifted++;
    else this.popped++;
    if (this.isWalked) this.erasing(ends.inward(0), end > 0 ? END : ends.inward(1));
    if (--this.size === 0) this.drained();
    return value;
  }

  /** Inserts `count` values, all or none, and returns the node of the first. */
  insertBefore(node: number, count: number, valueAt: (index: number) => unknown): number {
    if (count === 0) return node;
    this.ensureHandle(listCreate);
    this.select(END);
    u32[COUNT] = count;
    listMakeRoom();
    answer();
    let first = END;
    for (let done = 0; done < count; done += WINDOW_SIZE) {
      const batch = Math.min(count - done, WINDOW_SIZE);
      scratch.request(batch);
      for (let i = 0; i < batch; i++) this.writeCell(scratch.keys + i, valueAt(done + i));
      this.select(node);
      f64[KEY] = this.nextSerial;
      listInsertMany();
      answer();
      if (done === 0) first = u32[START];
      this.nextSerial += batch;
      this.size += batch;
      this.epoch++;
    }
    return first;
  }

  /** Erases the range `[first, last)`, or just `most` of it. Returns the node before. */
  eraseNodes(first: number, last: number, most = Infinity): number {
    let node = first;
    let preceding;
    do {
      this.select(node);
      u32[OTHER_RANK] = last;
      scratch.request(Math.min(most, WINDOW_SIZE));
      listErase();
      answer();
      const count = u32[COUNT];
      preceding = u32[START];
      node = u32[RANK];
      for (let i = 0; i < count; i++) {
        this.releaseCell(scratch.keys + i);
        if (this.isWalked) this.erasing(nodeIn(scratch, i), preceding);
      }
      this.size -= count;
      most -= count;
    } while (most > 0 && node !== last && node !== END);
    this.epoch++;
    if (this.size === 0) this.drained();
    return preceding;
  }

  /** Fills `window` with up to `count` nodes from `node` on, if that is in use. */
  read(window: Window, node: number, count: number, direction: Direction): boolean {
    if (this.handle === 0) return false;
    this.select(node);
    u32[FLAGS] = direction < 0 ? BACKWARD : 0;
    window.request(count);
    listRead();
    window.count = u32[COUNT];
    return answer();
  }

  overwrite(node: number, value: unknown): void {
    this.writeCell(ROW, value);
    this.select(node);
    listExchange();
    answer();
    this.releaseCell(ROW);
    this.epoch++;
  }

  /** Takes up to `most` steps, stopping at `goal` or on coming to the end. */
  travel(
    from: number,
    direction: Direction,
    most: number,
    goal: number,
  ): { node: number; steps: number } {
    if (this.size === 0) return { node: END, steps: 0 };
    this.select(from);
    u32[FLAGS] = direction < 0 ? BACKWARD : 0;
    u32[COUNT] = most;
    u32[OTHER_RANK] = goal;
    listWalk();
    answer();
    return { node: u32[RANK], steps: u32[COUNT] };
  }

  /** Moves `[first, last)` to before `at`, unless they are no range or `at` is inside it. */
  relink(at: number, first: number, last: number): boolean {
    this.select(first);
    u32[OTHER_RANK] = last;
    u32[START] = at;
    listSplice();
    this.epoch++;
    return answer();
  }

  reverse(): void {
    if (this.size === 0) return;
    this.select(END);
    listReverse();
    answer();
    this.epoch++;
  }

  /** Brings the element at index `order[i]` to index `i`. */
  permute(order: Uint32Array): void {
    if (this.size === 0) return;
    this.select(END);
    listPermute(order);
    answer();
    this.epoch++;
  }

  /** Makes this empty list a copy. */
  copyFrom(source: this): void {
    if (source.size === 0) return;
    source.select(END);
    listSettle();
    answer();
    this.copyWith(listCreate, source);
  }

  protected override releaseAll(): void {
    this.shifted = this.popped = 0;
    super.releaseAll();
  }

  /** Called for each node that is erased, with the one that came before it. */
  protected abstract erasing(node: number, preceding: number): void;

  private select(node: number): void {
    this.address(HANDLE);
    u32[RANK] = node;
    u32[SHIFTED] = this.shifted;
    u32[POPPED] = this.popped;
    this.shifted = this.popped = 0;
  }
}
