// Time against size. Each row is one point of a chart.
import { describeSize } from '../harness/report.mts';
import type { Chart, Measurement, Row } from '../harness/row.mts';
import { time, timeOnce } from '../harness/timing.mts';
import { fold } from '../workloads/checksum.mts';
import { ids, keysOf, million, numbers, thousand, type KeyKind } from '../workloads/keys.mts';
import { everyLibrary, filled, type Filler } from '../workloads/libraries.mts';
import { timeFills } from '../workloads/operations.mts';
import { timeQueries } from '../workloads/queries.mts';
import { againstBuiltIn, timeSort, type Sorter } from '../workloads/sorting.mts';

const sizes = [thousand, 10 * thousand, 100 * thousand, million, 10 * million];
const leastElementsPerPass = million;
const largestRefilled = million;

const charts = {
  'number keys: get': {
    file: 'number-get',
    title: 'Number keys: time for one get',
    inReadme: true,
  },
  'number keys: set': {
    file: 'number-set',
    title: 'Number keys: time for one set, filling an empty map',
  },
  'number keys: for...of': { file: 'for-of', title: 'Number keys: time for one step of for...of' },
  'string keys: get': { file: 'string-get', title: 'String keys: time for one get' },
  'doubles: sort': { file: 'sort', title: 'Sorting a Float64Array: time for one element' },
} satisfies Record<string, Chart>;

function pointRow(work: keyof typeof charts, size: number, contenders: Row['contenders']): Row {
  const name = `chart, ${describeSize(size)} ${work}`;
  return { name, unit: 'ns', contenders, point: { chart: charts[work], size } };
}

/** Fills a map on the first call only. A process uses one library, so every call has the same `M`. */
function sharedMap<K>(kind: KeyKind<K>, size: number) {
  let built: { map: unknown; filling: Measurement } | undefined;
  return <M,>(library: Filler<M, K>) =>
    (built ??= fill(library, keysOf(kind, size))) as { map: M; filling: Measurement };
}

function fill<M, K>(library: Filler<M, K>, keys: K[]) {
  let map = filled(library, keys.slice(0, 100 * thousand)); // Compiles the code.
  const filling = timeOnce({
    operations: keys.length,
    pass: () => library.size((map = filled(library, keys))),
  });
  return { map, filling };
}

function gets<K>(kind: KeyKind<K>, size: number, shared = sharedMap(kind, size)) {
  return everyLibrary(kind, (library) => {
    const { map } = shared(library);
    return timeQueries({ kind, size }, (key) => library.get(map, key) ?? NaN);
  });
}

function checksumOf(map: Iterable<[number, number]>): number {
  let checksum = 0;
  for (const [key, value] of map) checksum = fold(checksum, key, value);
  return checksum;
}

function timeForOf(map: Iterable<[number, number]>, size: number): Promise<Measurement> {
  const walkCount = Math.ceil(leastElementsPerPass / size);
  return time({
    operations: walkCount * size,
    pass() {
      let checksum = 0;
      for (let walk = 0; walk < walkCount; walk++) checksum += checksumOf(map);
      return checksum;
    },
  });
}

/** A peer takes half a minute to fill the largest map, so these rows share one. */
function numberRows(size: number): Row[] {
  const shared = sharedMap(numbers, size);
  const sets = everyLibrary(numbers, async (library) =>
    size <= largestRefilled ? timeFills(library, numbers, size) : shared(library).filling,
  );
  const walks = everyLibrary(numbers, (library) => timeForOf(shared(library).map, size));
  return [
    // First, so that the collector has no shared map to trace during the fills.
    pointRow('number keys: set', size, sets),
    pointRow('number keys: get', size, gets(numbers, size, shared)),
    pointRow('number keys: for...of', size, walks),
  ].map((row) => ({ ...row, group: `chart, ${size} number keys` }));
}

/** A pass sorts many different short arrays, as a predictor would learn a single one. */
function timeSorts(sorter: Sorter, size: number): Promise<Measurement> {
  if (size >= leastElementsPerPass) return timeSort(sorter, size);
  return timeSort((column) => {
    for (let start = 0; start < column.length; start += size)
      sorter(column.subarray(start, start + size));
    return column;
  }, leastElementsPerPass);
}

export const chartRows: Row[] = [
  ...sizes.flatMap(numberRows),
  ...sizes.map((size) => pointRow('string keys: get', size, gets(ids, size))),
  ...sizes.map((size) =>
    pointRow(
      'doubles: sort',
      size,
      againstBuiltIn((sorter) => timeSorts(sorter, size)),
    ),
  ),
];
