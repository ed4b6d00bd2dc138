// Making the store of a new sorted container, and filling it.

import { checkFunction, checkOptions, checkSignal, isObject } from '../checks.js';
import { typeError } from '../errors.js';
import type { LoadOptions } from '../keyed/column-types.js';
import { storeOf } from '../keyed/container.js';
import type { Feed, Shortcut } from '../keyed/fill.js';
import { parseDirection, type ParsedOrder, parseOrder } from '../keys/order.js';
import { CompareStore } from '../stores/compare-store.js';
import { Gatherer, loadOffLoop } from '../stores/load.js';
import type { Shapes } from '../stores/shape.js';
import type { Store } from '../stores/store.js';
import { TreeStore } from '../stores/tree-store.js';

/** Below this a batch costs more than it saves. */
const FEW_ELEMENTS = 256;

/** An empty store under the order that a user gave. */
export function open(shapes: Shapes, order: unknown): Store {
  return openParsed(shapes, parseOrder(order));
}

function openParsed(shapes: Shapes, order: ParsedOrder): Store {
  const { by, compare } = order;
  if (compare !== undefined) return new CompareStore(shapes.opaque, compare, order);
  return new TreeStore(by === undefined ? shapes.natural : shapes.sortKey, by, order);
}

/** Adds whatever `feed` passes on: the first few one by one, and any more in one sorted batch. */
function load(store: Store, feed: Feed): void {
  let gatherer: Gatherer | undefined;
  try {
    feed((key, value) => {
      if (store.size < FEW_ELEMENTS || store.shape.opaque) {
        store.put(store.sortKeyOf(key), key, value, true);
      } else {
        (gatherer ??= new Gatherer(store)).add(key, value);
      }
    });
    gatherer?.commit();
  } finally {
    gatherer?.release();
  }
}

/** What lets a constructor skip a method, as long as nothing has replaced it. */
export function shortcutFor(prototype: object, name: string): Shortcut {
  return {
    method: Reflect.get(prototype, name),
    load: (container, feed) => load(storeOf(container), feed),
  };
}

export function loadAsync(shapes: Shapes, keys: unknown, values: unknown, options: unknown = {}) {
  if (isObject(options) && 'compare' in options) {
    throw typeError('ERR_INVALID_ARG_TYPE', '`compare` cannot run off the event loop: use `by`');
  }
  checkOptions(options, 'The options', ['by', 'descending', 'fields', 'signal', 'onProgress']);
  const { by, signal, onProgress } = options as LoadOptions<unknown>;
  checkSignal(signal);
  if (onProgress !== undefined) checkFunction(onProgress, '`onProgress`');
  const order = { ...parseOrder({ by }), ...parseDirection(options as object) };
  return loadOffLoop(openParsed(shapes, order), keys, values, { signal, onProgress });
}
