// Each entry point that stands in for a peer, and that peer, behind the same calls.
import { OrderedMap } from 'js-sdsl';
import { OrderedMap as OurOrderedMap } from 'native-collections/js-sdsl';
import OurBTree from 'native-collections/sorted-btree';
import sortedBtree from 'sorted-btree';
import type { KeyKind } from './keys.mts';
import type { Library } from './libraries.mts';

/** Our class, or with `real` the peer's, which takes the same calls. */
export type StandIn<M, K> = (
  real: boolean,
  compare?: KeyKind<K>['compare'],
) => Library<M, K, number>;

export function asBtree<K>(
  real: boolean,
  compare?: KeyKind<K>['compare'],
): Library<OurBTree<K, number>, K, number> {
  const BTree = real ? (sortedBtree.default as unknown as typeof OurBTree) : OurBTree;
  return {
    create: () => new BTree(undefined, compare),
    set: (map, key, value) => map.set(key, value),
    get: (map, key) => map.get(key),
    remove: (map, key) => map.delete(key),
    size: (map) => map.size,
  };
}

export function asSdsl<K>(
  real: boolean,
  compare?: KeyKind<K>['compare'],
): Library<OurOrderedMap<K, number>, K, number> {
  const Ordered = real ? (OrderedMap as unknown as typeof OurOrderedMap) : OurOrderedMap;
  return {
    create: () => new Ordered(undefined, compare),
    set: (map, key, value) => map.setElement(key, value),
    get: (map, key) => map.getElementByKey(key),
    remove: (map, key) => map.eraseElementByKey(key),
    size: (map) => map.size(),
  };
}
