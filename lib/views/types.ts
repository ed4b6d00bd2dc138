import type { ReverseCursor } from '../cursors/types.js';
import type { DirectedOrder, Key, KeyOrder } from '../keys/key.js';

/** How the cursors of a view can move. Each can do all that the ones before it can. */
export type Traversal = 'single-pass' | 'forward' | 'bidirectional' | 'random-access';

/** The traversals that allow a second pass. */
export type MultiPass = Exclude<Traversal, 'single-pass'>;

/** The traversals that allow going back. */
export type TwoWay = 'bidirectional' | 'random-access';

/** The weakest member of a union of traversals. */
export type Weakest<T extends Traversal> = 'single-pass' extends T
  ? 'single-pass'
  : 'forward' extends T
    ? 'forward'
    : 'bidirectional' extends T
      ? 'bidirectional'
      : 'random-access';

/** What every cursor of a view has. Each member is as on a container's `Cursor`. */
export interface SinglePassCursor<E> {
  /** The element. Throws at the end. */
  readonly current: E;
  /** Whether the cursor is past the last element. */
  readonly atEnd: boolean;
  /** Whether the cursor may be used. */
  readonly valid: boolean;
  /** How many elements come before this one. */
  readonly index: number;
  /** Moves on by one and returns this cursor. */
  next(): this;
  /** Moves by `n` and returns this cursor. */
  advance(n: number): this;
  /** How many steps lead from this cursor to `other`. */
  distanceTo(other: SinglePassCursor<E>): number;
  /** Whether both cursors are at one place. */
  equals(other: SinglePassCursor<E>): boolean;
}

/** A cursor that can be copied. */
export interface ForwardCursor<E> extends SinglePassCursor<E> {
  /** The element `n` away (1 by default), or `undefined`. Does not move. */
  peek(n?: number): E | undefined;
  /** A cursor at the same place that moves on its own. */
  clone(): this;
}

/** A cursor that can go back. */
export interface BidirectionalCursor<E> extends ForwardCursor<E> {
  /** Moves back by one and returns this cursor. */
  prev(): this;
}

/** The cursor of each traversal. */
interface Cursors<E> {
  /** Goes on, once. */
  'single-pass': SinglePassCursor<E>;
  /** Can also be copied. */
  forward: ForwardCursor<E>;
  /** Can also go back. */
  bidirectional: BidirectionalCursor<E>;
  /** Also seeks in O(1). */
  'random-access': BidirectionalCursor<E> & {
    /** Marks the type alone: no cursor has it. */
    readonly '~randomAccess'?: true;
  };
}

/** A cursor of a view. Its `current` can be assigned if `W` is true. */
export type ViewCursor<
  E,
  T extends Traversal = Traversal,
  W extends boolean = boolean,
> = Cursors<E>[T] & (W extends true ? { current: E } : unknown);

/** What `view` and the algorithms take: a container, range, view, array, string or iterable. */
export type Source<E = unknown> = Iterable<E>;

/** The element type of a source. */
export type ElementOf<S> = S extends Iterable<infer E> ? E : never;

/** The sources that are read by index. */
type Indexed = string | readonly unknown[] | ArrayBufferView;

/** Whether two types are the same, `readonly` included. */
type Identical<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Whether `current` can be assigned on a cursor of type `C`. */
export type WritesThrough<C> = C extends { readonly current: unknown }
  ? Identical<Pick<C, 'current'>, { current: C['current'] }>
  : false;

/** The traversal of a cursor of type `C`. */
export type CursorTraversal<C> = '~randomAccess' extends keyof C
  ? 'random-access'
  : C extends { prev(): unknown }
    ? 'bidirectional'
    : C extends { clone(): unknown }
      ? 'forward'
      : 'single-pass';

/** The traversal of a source. */
export type TraversalOf<S> = S extends Indexed
  ? 'random-access'
  : S extends { readonly traversal: infer T extends Traversal }
    ? T
    : S extends { begin(): infer C extends SinglePassCursor<unknown> }
      ? S extends { rbegin(): unknown }
        ? [S, WritesThrough<C>] extends [{ cursorAt: unknown }, true]
          ? 'random-access'
          : 'bidirectional'
        : 'forward'
      : 'single-pass';

/** Whether a source can be written through. */
export type IsWritable<S> = S extends unknown[] | ArrayBufferView
  ? true
  : S extends { begin(): infer C }
    ? WritesThrough<C>
    : false;

/** The cursor that an algorithm returns for a source. */
export type CursorOf<S> = S extends { begin(): infer C extends SinglePassCursor<unknown> }
  ? C
  : ViewCursor<ElementOf<S>, TraversalOf<S>, IsWritable<S>>;

/** The view of a source. */
export type ViewOf<S> = View<ElementOf<S>, Weakest<TraversalOf<S>>, All<IsWritable<S>>>;

/** Whether every member of a union is true. */
export type All<W extends boolean> = false extends W ? false : true;

/** A view that is single-pass cannot be written through. */
type Writes<T extends Traversal, W extends boolean> = T extends 'single-pass' ? false : W;

/** The traversal `T`, for an adaptor that cannot jump. */
export type Stepwise<T extends Traversal> = T extends 'random-access' ? 'bidirectional' : T;

/** The traversal of `pick` with the indices `I`. */
type PickTraversal<T extends Traversal, I> = Weakest<
  TraversalOf<I> | (T extends 'random-access' ? T : 'bidirectional')
>;

/**
 * A lazy sequence of elements `E` over a source that it does not copy. `T` is its traversal, and
 * `W` says whether its cursors' `current` can be assigned. Every adaptor is O(1) to make.
 */
export interface View<
  E,
  T extends Traversal = Traversal,
  W extends boolean = boolean,
> extends Iterable<E> {
  /** How its cursors can move. */
  readonly traversal: T;
  /** A cursor at the first element. On a single-pass view this starts the pass. */
  begin(): ViewCursor<E, T, W>;
  /** The cursor past the last element. O(1). */
  end(): ViewCursor<E, T, W>;
  /** A cursor at the last element, which walks backward. Throws if the view is endless. */
  rbegin(this: { readonly traversal: TwoWay }): ReverseCursor<ViewCursor<E, T, W>>;
  /** The backward cursor past the first element. Throws if the view is endless. */
  rend(this: { readonly traversal: TwoWay }): ReverseCursor<ViewCursor<E, T, W>>;
  /** One pass over the elements. Leaving it early closes the source's iterator. */
  [Symbol.iterator](): IterableIterator<E>;
  /** The number of elements: O(1) where it follows from the source's, or O(n). Throws if endless. */
  count(): number;
  /** The elements in an array. O(n). Throws if the view is endless. */
  toArray(): E[];
  /** As `toArray`, for `JSON.stringify`. A single-pass or endless view gives `{}`, and is not read. */
  toJSON(): E[] | Record<string, never>;
  /** Folds the elements into the first one. O(n). Throws if the view is empty or endless. */
  reduce(reducer: (accumulated: E, element: E) => E): E;
  /** Folds the elements into `initial`. O(n). Throws if the view is endless. */
  reduce(reducer: (accumulated: E, element: E) => E, initial: E): E;
  /** The same, for a result of another type. */
  reduce<R>(reducer: (accumulated: R, element: E) => R, initial: R): R;
  /** Whether `predicate` is truthy for any element. It stops at the first such element. O(n). */
  some(predicate: (element: E) => unknown): boolean;
  /** Whether `predicate` is truthy for all elements. It stops at the first that fails. O(n). */
  every(predicate: (element: E) => unknown): boolean;
  /** The elements for which `predicate` is true. At most bidirectional. */
  filter<F extends E>(predicate: (element: E) => element is F): View<F, Stepwise<T>, W>;
  /** The elements for which `predicate` is truthy. At most bidirectional. */
  filter(predicate: (element: E) => unknown): View<E, Stepwise<T>, W>;
  /** What `read` makes of each element. Assigning `x` stores `write(x, old)` in the source. */
  map<F>(read: (element: E) => F, write: (element: F, old: E) => E): View<F, T, W>;
  /** What `transform` makes of each element, each time that it is read. */
  map<F>(transform: (element: E) => F): View<F, T, false>;
  /** The elements from last to first. */
  reverse(this: { readonly traversal: TwoWay }): View<E, T, W>;
  /** The elements at these positions, read as by `Array#slice`. */
  slice(from?: number, to?: number): View<E, T, W>;
  /** The first `count` elements. It reads none beyond them. */
  take(count: number): View<E, T, W>;
  /** Every `step`-th element, starting with the one at `offset`. */
  stride(step: number, offset?: number): View<E, T, W>;
  /** The same elements, which cannot be assigned. */
  readonly(): View<E, T, false>;
  /** The same elements, with cursors that stop at `begin` and `end` in place of throwing. */
  clamped(): View<E, T, W>;
  /** The element at each of `indices`. One that is out of range throws when it is read. */
  pick<I extends Source<number>>(
    this: { readonly traversal: MultiPass },
    indices: I,
  ): View<E, PickTraversal<T, I>, Writes<PickTraversal<T, I>, W>>;
  /** The elements in a stable order, without moving them. Each pass or `begin()` is O(n log n). */
  sorted(order: DirectedOrder<E>): View<E, T extends 'single-pass' ? T : 'random-access', W>;
  /** The same, in the natural order of keys, whose direction `descending` and `fields` set. */
  sorted(
    this: Iterable<Key>,
    order?: KeyOrder<E>,
  ): View<E, T extends 'single-pass' ? T : 'random-access', W>;
  /** Each window of `width` neighbours, in an array of its own. */
  adjacent(width?: 2): View<[E, E], T, false>;
  /** The same, for any width. */
  adjacent(width: number): View<E[], T, false>;
  /** Each run of equal elements, or of elements for which `by` is equal. At most bidirectional. */
  runs(
    by?: (element: E) => unknown,
  ): View<View<E, T extends 'single-pass' ? 'random-access' : T, W>, Stepwise<T>, false>;
  /** The elements over and over, both ways. Empty if the source is. */
  cycle(this: { readonly traversal: MultiPass }): View<E, T, W>;
}

/** The functions that make a view, over positions of type `P`, which none of them may change. */
export interface ViewDefinition<P, E> {
  /** The position of the first element. */
  begin(): P;
  /** The position past the last element. */
  end(): P;
  /** The element at a position. */
  read(position: P): E;
  /** The following position. */
  next(position: P): P;
  /** Makes the view writable. */
  write?(position: P, element: E): void;
  /** Makes the view bidirectional. */
  prev?(position: P): P;
  /** The position `n` away, behind if negative. With `distance` it makes the view random-access. */
  advance?(position: P, n: number): P;
  /** How many steps lead from `from` to `to`. */
  distance?(from: P, to: P): number;
  /** `Object.is` by default. */
  equals?(a: P, b: P): boolean;
}
