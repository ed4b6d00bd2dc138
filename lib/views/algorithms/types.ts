import type { DirectedOrder, Key, KeyOrder } from '../../keys/key.js';
import type {
  ElementOf,
  IsWritable,
  SinglePassCursor,
  TraversalOf,
  WritesThrough,
} from '../types.js';

/** An order, which may be left out or give only a direction if the elements are `Key`s. */
export type OrderArgument<E> = [E] extends [Key]
  ? [order?: KeyOrder<E>]
  : [order: DirectedOrder<E>];

/** Says whether two elements count as equal. */
export type EqualityOf<A, B = A> = (a: ElementOf<A>, b: ElementOf<B>) => unknown;

/** Matches nothing unless the source `S` can be written through. */
export type IfWritable<S> = false extends IsWritable<S> ? { thisSourceIsReadOnly: never } : unknown;

/** Matches nothing unless the source `S` allows a second pass. */
export type IfMultiPass<S> =
  'single-pass' extends TraversalOf<S> ? { thisSourceIsSinglePass: never } : unknown;

/**
 * Where elements `E` go: to a cursor, which moves past them, to the end of a container or array, or
 * to a function, which is called with each.
 */
export type Sink<E> =
  | ((element: E) => unknown)
  | SinglePassCursor<unknown>
  | unknown[]
  | { end(): SinglePassCursor<unknown>; clear(): void };

/** The element type of a sink. */
type Holds<K> = K extends { readonly current: infer E } ? E : ElementOf<K>;

/** Matches nothing unless the sink `K` takes elements `E`. */
export type IfTakes<K, E> =
  K extends SinglePassCursor<unknown>
    ? WritesThrough<K> extends false
      ? { thisCursorIsReadOnly: never }
      : Fits<E, Holds<K>>
    : Fits<E, Holds<K>>;

/** A bare `[]` holds `never`, and so does a function. */
type Fits<E, Held> = [Held] extends [never]
  ? unknown
  : [E] extends [Held]
    ? unknown
    : { thisSinkTakesOtherElements: never };
