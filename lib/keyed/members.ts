// What the members of any container over a store do, whatever its order.

import { ROW } from '../bridge/layout.js';
import type { Store } from '../bridge/store.js';
import { rankOf } from '../bridge/tree.js';
import { checkedIterable, checkFunction } from '../checks.js';
import { cursorAt } from './cursor.js';
import { collect, elementPart, KEYS, partOf, VALUES } from './iterator.js';
import { Position } from './position.js';

export function cursorAtRank(store: Store, rank: number): unknown {
  return cursorAt(Position.at(store, undefined, 1, rank));
}

export function findCursor(store: Store, sortKey: unknown): unknown {
  const rank = store.seek(sortKey, 0, true);
  return cursorAtRank(store, rank < 0 ? store.size : rank);
}

export function insert(store: Store, key: unknown, value: unknown): [unknown, boolean] {
  const result = store.insert(store.sortKeyOf(key), key, value);
  return [cursorAtRank(store, rankOf(result)), result < 0];
}

/** The value of a key, made by `compute` and stored if the key is absent. */
export function getOrCompute(
  store: Store,
  key: unknown,
  compute: (key: unknown) => unknown,
): unknown {
  const sortKey = store.pin(store.sortKeyOf(key));
  if (store.find(sortKey)) return store.readCell(ROW);
  const isNatural = store.shape.keyColumn < 0 && !store.shape.opaque;
  const value = compute(isNatural && key === 0 ? 0 : key); // -0 is stored as 0
  store.put(sortKey, key, value, true);
  return value;
}

/** Fills an empty store as `Map.groupBy` would. */
export function groupInto<T>(
  groups: Store,
  items: Iterable<T>,
  keyOf: (item: T, index: number) => unknown,
): Store {
  checkFunction(keyOf, 'The callback');
  let index = 0;
  for (const item of checkedIterable(items, 'The items')) {
    (getOrCompute(groups, keyOf(item, index++), () => []) as T[]).push(item);
  }
  return groups;
}

export function elementsOf<E>(store: Store): E[] {
  return collect(new Position(store, undefined, 1), store.size);
}

export function forEachIn<K, V, C>(
  store: Store,
  container: C,
  callback: (value: V, key: K, container: C) => void,
  thisArg: unknown,
): void {
  const position = new Position(store, undefined, 1);
  checkFunction(callback, 'The callback');
  const { hasValues } = store.shape;
  while (position.walk()) {
    const key = partOf(position, KEYS);
    callback.call(thisArg, (hasValues ? partOf(position, VALUES) : key) as V, key as K, container);
  }
}

export function eraseWhere(store: Store, predicate: (element: never) => unknown): number {
  const position = new Position(store, undefined, 1);
  checkFunction(predicate, 'The predicate');
  const part = elementPart(position);
  let erased = 0;
  while (position.walk()) {
    if (predicate(partOf(position, part) as never) && position.eraseWalked()) erased++;
  }
  return erased;
}
