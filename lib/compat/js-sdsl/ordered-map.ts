import { typeError } from '../../errors.js';
import type { PeerPosition } from '../peer-position.js';
import { defineVisibility } from '../visible.js';
import type { Elements, IteratorType } from './base-types.js';
import { MAP_DIALECT } from './dialect.js';
import { contentsOf, ITERATOR_AT, TreeContainer } from './tree-container.js';
import { elementPositionOf, positionOf, TreeIterator } from './tree-iterator.js';

/** Makes a pair show whichever element an iterator is on, or else the last that it showed. */
class LivePair implements ProxyHandler<unknown[]> {
  constructor(private readonly iterator: object) {}

  get(pair: unknown[], property: string | symbol): unknown {
    const position = positionOf(this.iterator);
    if (position.sync()) {
      pair[0] = position.key;
      pair[1] = position.value();
    }
    if (property === '0') return pair[0];
    return property === '1' ? pair[1] : Reflect.get(pair, property);
  }

  set(pair: unknown[], property: string | symbol, value: unknown): boolean {
    if (property !== '1') {
      throw typeError('ERR_INVALID_ARG_TYPE', 'Only `pointer[1]`, the value, can be assigned');
    }
    elementPositionOf(this.iterator).write(value);
    pair[1] = value;
    return true;
  }
}

/** An iterator of an `OrderedMap`. */
export class OrderedMapIterator<K, V> extends TreeIterator<K, V> {
  container: OrderedMap<K, V>;

  /** @internal */
  constructor(container: OrderedMap<K, V>, position: PeerPosition, type: IteratorType) {
    super(position, type);
    this.container = container;
  }

  /**
   * The `[key, value]` that this iterator is on, also after it moves. Assigning `pointer[1]` writes
   * the value. Throws a `RangeError` at the end. O(1).
   */
  get pointer(): [K, V] {
    const position = elementPositionOf(this);
    return new Proxy([position.key, position.value()], new LivePair(this)) as [K, V];
  }

  copy(): OrderedMapIterator<K, V> {
    return new OrderedMapIterator(this.container, positionOf(this).copy(), this.iteratorType);
  }
}

/** The `OrderedMap` of js-sdsl 4.4. Without a comparator, most keys are compared natively. */
export class OrderedMap<K, V> extends TreeContainer<K, V, [K, V], OrderedMapIterator<K, V>> {
  constructor(
    pairs: Elements<[K, V]> = [],
    compare?: (x: K, y: K) => number,
    enableIndex?: boolean,
  ) {
    super(MAP_DIALECT, compare, enableIndex);
    pairs.forEach((pair) => this.setElement(pair[0], pair[1]));
  }

  static {
    defineVisibility(this.prototype, true);
  }

  /** Sets a value, keeping an equal key, and returns the size. The hint is not needed. O(log n). */
  setElement(key: K, value: V, _hint?: OrderedMapIterator<K, V>): number {
    const contents = contentsOf(this);
    contents.put(key, value, true);
    return contents.store.size;
  }

  /** The value of a key, or `undefined`. O(log n). */
  getElementByKey(key: K): V | undefined {
    return contentsOf(this).get(key, undefined) as V | undefined;
  }

  union(other: OrderedMap<K, V>): number {
    other.forEach((pair) => this.setElement(pair[0], pair[1]));
    return this.length;
  }

  /** @internal */
  [ITERATOR_AT](position: PeerPosition, type: IteratorType): OrderedMapIterator<K, V> {
    return new OrderedMapIterator(this, position, type);
  }
}
