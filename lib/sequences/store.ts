import type { Direction } from '../bridge/native-list.js';

/** A live pass over the elements. Once `next` has said no, it always does. */
export interface Walk {
  next(): boolean;
  /** The element that `next` has just come to. */
  read(): unknown;
  /** Stops early, which spares the container from minding it. */
  finish(): void;
}

/** Where a cursor stands. All but `sync` need it to have just said yes. */
export interface Place {
  readonly store: SequenceStore;
  /** -1 for a reverse cursor. Steps and indices count that way. */
  readonly step: Direction;
  readonly ended: boolean;
  readonly index: number;
  /** Catches up with the container, and says whether the place is still valid. */
  sync(): boolean;
  read(): unknown;
  write(value: unknown): void;
  /** Returns false, and stays, rather than leave `[begin, end]`. */
  move(steps: number): boolean;
  isAt(other: this): boolean;
  clone(): this;
  /** The place of the other direction that has the same gap behind it. */
  turned(): this;
}

/** What holds the elements of a `Vector`, `Deque` or `List`. It runs no user code but `eraseIf`. */
export interface SequenceStore {
  readonly kind: 'Vector' | 'Deque' | 'List';
  readonly size: number;
  /** What a constructor takes to make the same storage. */
  readonly options?: object;
  memoryUsage(): number;
  clear(): void;
  /** Makes this empty store a copy. */
  copyFrom(source: this): void;
  toArray(): unknown[];
  walk(): Walk;
  begin(step: Direction): Place;
  end(step: Direction): Place;
  /** Inserts all or none before a forward place, and returns the place of the first. */
  insert(before: Place, values: readonly unknown[]): Place;
  /**
   * Erases one element, or a range, between forward places. Returns the place of what follows,
   * or nothing if `last` is before `first`.
   */
  erase(first: Place, last: Place | undefined): Place | undefined;
  eraseIf(predicate: (element: unknown) => unknown): number;
  /** The indices are in rising order. The store may change and keep them. */
  eraseIndices(indices: Uint32Array): void;
  resize(size: number, fill: unknown): void;
  reverse(): void;
  /** Brings the element at index `order[i]` to index `i`. `values` are the elements now. */
  permute(order: Uint32Array, values: readonly unknown[]): void;
  /** Sorts in natural order, if there is a kernel for it. */
  trySort?(): boolean;
  /** Does `unique`, if there is a kernel for it. */
  tryUnique?(): boolean;
}
