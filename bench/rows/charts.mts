// Time against size. Each row is one point of a chart.
import { describeSize } from '../harness/report.mts';
import { inGroup, type Chart, type Measurement, type Row } from '../harness/row.mts';
import { ids, million, numbers, thousand } from '../workloads/keys.mts';
import { everyLibrary } from '../workloads/libraries.mts';
import { operationsOn } from '../workloads/operations.mts';
import { nativeIdioms } from '../workloads/reads/native.mts';
import { numberToNumber } from '../workloads/reads/shapes.mts';
import { againstIterators } from '../workloads/reads/walks.mts';
import { sharedMap } from '../workloads/shared-map.mts';
import { againstBuiltIn, timeSort, type Sorter } from '../workloads/sorting.mts';

const sizes = [thousand, 10 * thousand, 100 * thousand, million, 10 * million];
// Each peer takes most of a minute to insert ten million strings.
const stringSizes = sizes.filter((size) => size <= million);
const leastElementsPerPass = million;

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
  return {
    name,
    unit: 'ns',
    contenders,
    once: size > million,
    point: { chart: charts[work], size },
  };
}

function numberRows(size: number): Row[] {
  const shared = sharedMap(numbers, size);
  const { set, get } = operationsOn(numbers, size, shared);
  const forOf = nativeIdioms(numberToNumber)['for...of'].plain;
  return inGroup(`chart, ${describeSize(size)} number keys`, [
    // First, so that the collector has no shared map to trace during the fills.
    pointRow('number keys: set', size, everyLibrary(numbers, set)),
    pointRow('number keys: get', size, everyLibrary(numbers, get)),
    pointRow('number keys: for...of', size, againstIterators(shared, size, forOf)),
  ]);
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
  ...stringSizes.map((size) =>
    pointRow('string keys: get', size, everyLibrary(ids, operationsOn(ids, size).get)),
  ),
  ...sizes.map((size) =>
    pointRow(
      'doubles: sort',
      size,
      againstBuiltIn((sorter) => timeSorts(sorter, size)),
    ),
  ),
];
