import type { Store } from '../bridge/store.js';
import { BIDIRECTIONAL, type ContainerTraits } from '../cursors/traits.js';
import type { Cursor } from '../cursors/types.js';
import { forEachEntry } from './fill.js';
import { elementPart, iterate } from './iterator.js';
import { findCursor } from './members.js';
import { Position, type Step } from './position.js';
import type { Span } from './span.js';
import { putMany } from './store-columns.js';

/** The traits of a walk over a store, or over a span of it. */
export function walkTraits(store: Store, span?: Span, step: Step = 1): ContainerTraits {
  return {
    traversal: BIDIRECTIONAL,
    writable: false,
    ranked: true,
    tuples: store.shape.hasValues,
    backward() {
      const position = new Position(store, span, step > 0 ? -1 : 1);
      return iterate(position, elementPart(position));
    },
  };
}

function putElements(store: Store, elements: ArrayLike<unknown>): void {
  if (!store.shape.hasValues) return void putMany(store, elements, undefined);
  const keys: unknown[] = [];
  const values: unknown[] = [];
  forEachEntry(elements, (key, value) => {
    keys.push(key);
    values.push(value);
  });
  putMany(store, keys, values);
}

/** The traits of a map or a set. */
export function containerTraits(store: Store): ContainerTraits {
  const { by, compare } = store.order;
  const holdsKeys = !store.shape.hasValues && by === undefined && compare === undefined;
  return {
    ...walkTraits(store),
    find: holdsKeys ? (key) => findCursor(store, key) as Cursor<unknown> : undefined,
    append: (elements) => putElements(store, elements),
  };
}
