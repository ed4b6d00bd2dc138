import { CompareStore } from '../bridge/compare-store.js';
import { NativeStore } from '../bridge/native-store.js';
import { Shape } from '../bridge/shape.js';
import type { Store } from '../bridge/store.js';
import { parseOrder } from '../keys/order.js';

/** One of the four sorted containers: the shapes that its store takes under each order. */
export class Kind {
  private readonly natural: Shape;
  private readonly sortKey: Shape;
  private readonly opaque: Shape;

  constructor(hasValues: boolean, multi: boolean) {
    this.natural = new Shape(hasValues, multi, 'natural');
    this.sortKey = new Shape(hasValues, multi, 'sortKey');
    this.opaque = new Shape(hasValues, multi, 'opaque');
  }

  /** An empty store under the order that a user gave. */
  open(order: unknown): Store {
    const { by, compare } = parseOrder(order);
    if (compare !== undefined) return new CompareStore(this.opaque, compare);
    return new NativeStore(by === undefined ? this.natural : this.sortKey, by);
  }
}

export const MAP = new Kind(true, false);
export const SET = new Kind(false, false);
export const MULTI_MAP = new Kind(true, true);
export const MULTI_SET = new Kind(false, true);

/** The order of a store, as a constructor's argument. */
export function orderArgument({ order: { by, compare } }: Store): object | undefined {
  if (by !== undefined) return { by };
  return compare === undefined ? undefined : { compare };
}
