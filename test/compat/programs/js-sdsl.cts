import { OrderedMap, OrderedSet } from 'js-sdsl';
import type {
  Container,
  ContainerIterator,
  IteratorType,
  OrderedMapIterator,
  OrderedSetIterator,
  TreeContainer,
} from 'js-sdsl';

const map = new OrderedMap([['a', 1] as [string, number]], (x, y) => x.localeCompare(y), true);
const set = new OrderedSet(new Set([1, 2]));
const iterator: OrderedMapIterator<string, number> = map.lowerBound('a').next().pre().copy();
const keyIterator: OrderedSetIterator<number> = set.eraseElementByIterator(set.rBegin());
iterator.pointer[1] += iterator.index + keyIterator.pointer;

export const type: IteratorType = iterator.iteratorType;
export const owner: OrderedMap<string, number> = iterator.container;
export const sizes: number[] = [
  map.setElement('b', 2, iterator),
  set.insert(3, keyIterator),
  map.union(new OrderedMap(map)),
  map.eraseElementByPos(0),
  map.size(),
  set.length,
  set.getHeight(),
];
export const answers: boolean[] = [
  map.updateKeyByIterator(iterator, 'c'),
  iterator.equals(map.end()),
  iterator.isAccessible(),
  map.eraseElementByKey('a'),
  map.empty(),
  map.enableIndex,
];
export const pairs: ([string, number] | undefined)[] = [
  ...map,
  map.front(),
  map.getElementByPos(0),
];
export const value: number | undefined = map.getElementByKey('a');
export const tree: TreeContainer<string, number> = map;
export const container: Container<number | [number, undefined]> = set;
export const keys: Container<number> = set;
export const general: ContainerIterator<number> = set.begin();
map.forEach(([key, count], index, self) => self.setElement(key.trim(), count + index));

export class Counter extends OrderedMap<string, number> {
  override getElementByKey(key: string): number {
    return super.getElementByKey(key) ?? 0;
  }
}

// @ts-expect-error the key is a string
map.setElement(1, 1);
// @ts-expect-error it may be absent
export const present: number = map.getElementByKey('a');
// @ts-expect-error it has no setter
iterator.pointer = ['a', 1];
// @ts-expect-error it is a set's iterator
map.eraseElementByIterator(keyIterator);
