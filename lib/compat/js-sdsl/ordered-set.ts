import type { PeerPosition } from '../peer-position.js';
import { defineVisibility } from '../visible.js';
import type { Elements, IteratorType } from './base-types.js';
import { SET_DIALECT } from './dialect.js';
import { contentsOf, ITERATOR_AT, TreeContainer } from './tree-container.js';
import { elementPositionOf, positionOf, TreeIterator } from './tree-iterator.js';

/** An iterator of an `OrderedSet`. */
export class OrderedSetIterator<K> extends TreeIterator<K, undefined> {
  container: OrderedSet<K>;

  /** @internal */
  constructor(container: OrderedSet<K>, position: PeerPosition, type: IteratorType) {
    super(position, type);
    this.container = container;
  }

  /** The key. Throws a `RangeError` at the end. O(1). */
  get pointer(): NonNullable<K> {
    return elementPositionOf(this).key as NonNullable<K>;
  }

  copy(): OrderedSetIterator<K> {
    return new OrderedSetIterator(this.container, positionOf(this).copy(), this.iteratorType);
  }
}

/** The `OrderedSet` of js-sdsl 4.4. Without a comparator, most keys are compared natively. */
export class OrderedSet<K> extends TreeContainer<K, undefined, K, OrderedSetIterator<K>> {
  constructor(keys: Elements<K> = [], compare?: (x: K, y: K) => number, enableIndex?: boolean) {
    super(SET_DIALECT, compare, enableIndex);
    keys.forEach((key) => this.insert(key));
  }

  static {
    defineVisibility(this.prototype, false);
  }

  /** Adds a key unless it is present, and returns the size. The hint is not needed. O(log n). */
  insert(key: K, _hint?: OrderedSetIterator<K>): number {
    const contents = contentsOf(this);
    contents.put(key, undefined, false);
    return contents.store.size;
  }

  union(other: OrderedSet<K>): number {
    other.forEach((key) => this.insert(key));
    return this.length;
  }

  /** @internal */
  [ITERATOR_AT](position: PeerPosition, type: IteratorType): OrderedSetIterator<K> {
    return new OrderedSetIterator(this, position, type);
  }
}
