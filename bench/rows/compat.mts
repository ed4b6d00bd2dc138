// Each entry point that stands in for a peer, against that peer.
import { ours, speedRow, type Row } from '../harness/row.mts';
import { asBtree, asSdsl, type StandIn } from '../workloads/drop-ins.mts';
import { ids, keysOf, million, numbers, type KeyKind } from '../workloads/keys.mts';
import { filled, type Library } from '../workloads/libraries.mts';
import { timeFills } from '../workloads/operations.mts';
import { timeQueries } from '../workloads/queries.mts';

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
  ...getAndSet('sorted-btree', asBtree<number>, 'number keys', 2.5, numbers),
  ...getAndSet('sorted-btree', asBtree<string>, 'string keys', 2.5, ids),
  ...getAndSet('sorted-btree', asBtree<number>, 'under compare', 0.6, numbers, numbers.compare),
  ...getAndSet('js-sdsl', asSdsl<number>, 'number keys', 2.5, numbers),
  ...getAndSet('js-sdsl', asSdsl<string>, 'string keys', 2.5, ids),
  ...getAndSet('js-sdsl', asSdsl<number>, 'under compare', 1, numbers, numbers.compare),
];
