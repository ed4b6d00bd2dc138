// Each entry point that stands in for a peer, against that peer.
import { inGroup, ours, speedRow, type Row } from '../harness/row.mts';
import { asBtree, asSdsl, type StandIn } from '../workloads/drop-ins.mts';
import { ids, million, numbers, type KeyKind } from '../workloads/keys.mts';
import { operationsOn } from '../workloads/operations.mts';

function getAndSet<M, K>(
  peer: string,
  standIn: StandIn<M, K>,
  keys: string,
  ratio: number,
  kind: KeyKind<K>,
  compare?: KeyKind<K>['compare'],
): Row[] {
  const operations = operationsOn(kind, million);
  const subject = `as ${peer}, 1M ${keys}`;
  const rows = (['get', 'set'] as const).map((name) =>
    speedRow(`${subject}: ${name}`, ratio, {
      [ours]: () => operations[name](standIn(false, compare)),
      [peer]: () => operations[name](standIn(true, compare)),
    }),
  );
  return inGroup(subject, rows);
}

export const compatRows = [
  ...getAndSet('sorted-btree', asBtree<number>, 'number keys', 2.5, numbers),
  ...getAndSet('sorted-btree', asBtree<string>, 'string keys', 2.5, ids),
  ...getAndSet('sorted-btree', asBtree<number>, 'under compare', 0.6, numbers, numbers.compare),
  ...getAndSet('js-sdsl', asSdsl<number>, 'number keys', 2.5, numbers),
  ...getAndSet('js-sdsl', asSdsl<string>, 'string keys', 2.5, ids),
  ...getAndSet('js-sdsl', asSdsl<number>, 'under compare', 1, numbers, numbers.compare),
];
