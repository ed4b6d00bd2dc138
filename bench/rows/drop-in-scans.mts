// Each drop-in's scans against the package that it replaces. Both sides run the very same loop.
import type { OrderedMap } from 'native-collections/js-sdsl';
import type BTree from 'native-collections/sorted-btree';
import { collectGarbage } from '../harness/garbage.mts';
import { describeSize } from '../harness/report.mts';
import { inGroup, ours, speedRow, type Row } from '../harness/row.mts';
import { fold } from '../workloads/checksum.mts';
import { asBtree, asSdsl, type StandIn } from '../workloads/drop-ins.mts';
import { keysOf, numbers } from '../workloads/keys.mts';
import { lazy } from '../workloads/lazy.mts';
import { filled } from '../workloads/libraries.mts';
import { timeScan } from '../workloads/reads/timing.mts';
import type { Read } from '../workloads/reads/works.mts';
import { sizes } from './ordered-reads.mts';

function forOf(entries: Iterable<[number, number]>): number {
  let sum = 0;
  for (const [key, value] of entries) sum = fold(sum, key, value);
  return sum;
}

const btreeScans: Record<string, Read<BTree<number, number>>> = {
  'for...of': (map) => forOf(map.entries()),
  forEachPair(map) {
    let sum = 0;
    map.forEachPair((key, value) => {
      sum = fold(sum, key, value);
    });
    return sum;
  },
  'values()'(map) {
    let sum = 0;
    for (const value of map.values()) sum = fold(sum, 0, value);
    return sum;
  },
};

const sdslScans: Record<string, Read<OrderedMap<number, number>>> = {
  'for...of': forOf,
  forEach(map) {
    let sum = 0;
    map.forEach((pair) => {
      sum = fold(sum, pair[0], pair[1]);
    });
    return sum;
  },
  'begin().next()'(map) {
    let sum = 0;
    for (const cursor = map.begin(), end = map.end(); !cursor.equals(end); cursor.next()) {
      const pair = cursor.pointer;
      sum = fold(sum, pair[0], pair[1]);
    }
    return sum;
  },
};

export const dropInWorks = {
  'sorted-btree': Object.keys(btreeScans),
  'js-sdsl': Object.keys(sdslScans),
};

export function dropInScanName(peer: string, size: number, work: string): string {
  return `drop-in scan, as ${peer}, ${describeSize(size)} number keys: ${work}`;
}

function rowsOf<M>(
  peer: string,
  standIn: StandIn<M, number>,
  scans: Record<string, Read<M>>,
): Row[] {
  return sizes.flatMap((size) => {
    const [own, real] = [false, true].map((isReal) =>
      lazy(() => {
        const map = filled(standIn(isReal), keysOf(numbers, size));
        collectGarbage();
        return map;
      }),
    );
    const rows = Object.entries(scans).map(([work, scan]) =>
      speedRow(dropInScanName(peer, size, work), 0.8, {
        [ours]: () => timeScan(own(), size, scan),
        [peer]: () => timeScan(real(), size, scan),
      }),
    );
    return inGroup(`drop-in scans, as ${peer}, ${describeSize(size)}`, rows);
  });
}

export const dropInScanRows = [
  ...rowsOf('sorted-btree', asBtree<number>, btreeScans),
  ...rowsOf('js-sdsl', asSdsl<number>, sdslScans),
];
