// Each entry point that stands in for a peer, against that peer.
import { OrderedMap } from 'js-sdsl';
import { OrderedMap as OurOrderedMap } from 'native-collections/js-sdsl';
import OurBTree from 'native-collections/sorted-btree';
import sortedBtree from 'sorted-btree';
import { ours, speedRow, type Row } from '../harness/row.mts';
import { ids, keysOf, million, numbers, type KeyKind } from '../workloads/keys.mts';
import { filled, type Library } from '../workloads/libraries.mts';
import { timeFills } from '../workloads/operations.mts';
import { timeQueries } from '../workloads/queries.mts';

/** Our class, or with `real` the peer's, which takes the same calls. */
type StandIn<M, K> = (real: boolean, compare?: KeyKind<K>['compare']) => Library<M, K, number>;

function btree<K>(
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

function sdsl<K>(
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

function getAndSet<M, K>(
  peer: string,
  standIn: StandIn<M, K>,
  keys: string,
  ratio: number,
  kind: KeyKind<K>,
  compare?: KeyKind<K>['compare'],
): Row[] {
  const operations = {
    get(library: Library<M, K, number>) {
      const map = filled(library, keysOf(kind, million));
      return timeQueries({ kind, size: million }, (key) => library.get(map, key) ?? NaN);
    },
    set: (library: Library<M, K, number>) => timeFills(library, kind, million),
  };
  return Object.entries(operations).map(([name, measure]) =>
    speedRow(`as ${peer}, 1M ${keys}: ${name}`, ratio, {
      [ours]: () => measure(standIn(false, compare)),
      [peer]: () => measure(standIn(true, compare)),
    }),
  );
}

export const compatRows = [
  ...getAndSet('sorted-btree', btree<number>, 'number keys', 2.5, numbers),
  ...getAndSet('sorted-btree', btree<string>, 'string keys', 2.5, ids),
  ...getAndSet('sorted-btree', btree<number>, 'under compare', 0.6, numbers, numbers.compare),
  ...getAndSet('js-sdsl', sdsl<number>, 'number keys', 2.5, numbers),
  ...getAndSet('js-sdsl', sdsl<string>, 'string keys', 2.5, ids),
  ...getAndSet('js-sdsl', sdsl<number>, 'under compare', 1, numbers, numbers.compare),
];
