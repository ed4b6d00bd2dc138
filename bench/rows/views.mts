// A pipeline of filter, map and take, summed by `for...of`. Times are for one source element.
import { SortedSet } from 'native-collections';
import { view } from 'native-collections/views';
import { ours, speedRow, type Row } from '../harness/row.mts';
import { time } from '../harness/timing.mts';
import { million } from '../workloads/keys.mts';

type Pipeline = (source: Iterable<number>) => Iterable<number>;

interface Helpers extends Iterable<number> {
  filter(predicate: (n: number) => boolean): Helpers;
  map(transform: (n: number) => number): Helpers;
  take(count: number): Helpers;
}

const isKept = (n: number) => n % 3 !== 0;
const halve = (n: number) => n >> 1;
const limit = 666_000;

function* filter(source: Iterable<number>, predicate: (n: number) => boolean) {
  for (const n of source) if (predicate(n)) yield n;
}

function* map(source: Iterable<number>, transform: (n: number) => number) {
  for (const n of source) yield transform(n);
}

function* take(source: Iterable<number>, count: number) {
  for (const n of source) {
    yield n;
    if (--count === 0) return;
  }
}

const views: Pipeline = (source) => view(source).filter(isKept).map(halve).take(limit);
const generators: Pipeline = (source) => take(map(filter(source, isKept), halve), limit);
const helpers: Pipeline = (source) =>
  (source[Symbol.iterator]() as unknown as Helpers).filter(isKept).map(halve).take(limit);

function sum(numbers: Iterable<number>): number {
  let total = 0;
  for (const n of numbers) total = (total + n) | 0;
  return total;
}

function loop(source: Iterable<number>): number {
  let total = 0;
  let taken = 0;
  for (const n of source) {
    if (!isKept(n)) continue;
    total = (total + halve(n)) | 0;
    if (++taken === limit) break;
  }
  return total;
}

const integers = () => Array.from({ length: million }, (_, i) => i);
const sortedSet = () => new SortedSet(integers());

function over(create: () => Iterable<number>, run: (source: Iterable<number>) => number) {
  return () => {
    const source = create();
    return time({ operations: million, pass: () => run(source) });
  };
}

const through = (pipeline: Pipeline) => (source: Iterable<number>) => sum(pipeline(source));

const helperRows: Row[] = [
  speedRow('view pipeline: beside iterator helpers', 1, {
    [ours]: over(integers, through(views)),
    'iterator helpers': over(integers, through(helpers)),
  }),
];

export const viewRows = [
  speedRow('view pipeline: an array', 2, {
    [ours]: over(integers, through(views)),
    generators: over(integers, through(generators)),
  }),
  speedRow('view pipeline: a SortedSet', 2, {
    [ours]: over(sortedSet, through(views)),
    generators: over(sortedSet, through(generators)),
  }),
  speedRow('view pipeline: beside a hand-written loop', 0.25, {
    [ours]: over(integers, through(views)),
    loop: over(integers, loop),
  }),
  ...('take' in [].values() ? helperRows : []),
];
