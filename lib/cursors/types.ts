/**
 * A checked position in a container: on an element, or at the end. It owns nothing, and stays
 * usable through changes for as long as its container's rules say. Whatever C++ would leave
 * undefined throws `CursorError`.
 */
export interface Cursor<E> {
  /** The element. Throws at the end. */
  readonly current: E;
  /** Whether the cursor is past the last element. */
  readonly atEnd: boolean;
  /** Whether the cursor may be used. This never throws. */
  readonly valid: boolean;
  /** How many elements come before this one. */
  readonly index: number;
  /** Moves on by one and returns this cursor. At the end it throws, and does not move. */
  next(): this;
  /** Moves back by one and returns this cursor. At the beginning it throws, and does not move. */
  prev(): this;
  /** Moves by `n`, backward if negative. Leaving `[begin, end]` throws, and does not move. */
  advance(n: number): this;
  /** The element `n` away (1 by default; behind if negative), or `undefined`. Does not move. */
  peek(n?: number): E | undefined;
  /** How many steps lead from this cursor to `other`; negative if it is behind. */
  distanceTo(other: Cursor<E>): number;
  /** Whether both cursors, which must be of one container and direction, are at one place. */
  equals(other: Cursor<E>): boolean;
  /** A cursor at the same place that moves on its own. */
  clone(): this;
}

/** A cursor of a map. */
export interface MapCursor<K, V> extends Cursor<[K, V]> {
  /** The element's key. Throws at the end. */
  readonly key: K;
  /** The element's value, which may be assigned. Throws at the end. */
  value: V;
}

/** A cursor of a `Vector`, `Deque` or `List`. */
export interface SequenceCursor<T> extends Cursor<T> {
  /** The element, which may be assigned. Throws at the end. */
  current: T;
}

/** A cursor of type `C` that walks from the last element to the first. */
export type ReverseCursor<C> = C & {
  /** The forward cursor one past this one's element. */
  base(): C;
};
