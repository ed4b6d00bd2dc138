// Memory with number keys and values, beside sorted-btree, which is the leaner peer.
import { growthFrom, type Footprint } from '../harness/footprint.mts';
import { collectGarbage } from '../harness/garbage.mts';
import { ours, type Measurement, type Row } from '../harness/row.mts';
import { time } from '../harness/timing.mts';
import { million, numbers } from '../workloads/keys.mts';
import { btree, build, native, type Filler, type KeyAt } from '../workloads/libraries.mts';

type Measure = <M>(library: Filler<M, number>) => Promise<Measurement>;

// So many that the rest of the process, which drifts by a megabyte or two, hardly shows.
const entryCount = 5 * million;
const smallMapCount = 500_000;

const ascending: KeyAt = (index) => index + 0.5;

function bothTrees(measure: Measure): Row['contenders'] {
  return { [ours]: () => measure(native(numbers)), 'sorted-btree': () => measure(btree(numbers)) };
}

function bytesRow(name: string, atMost: number, measure: Measure): Row {
  return { name, unit: 'bytes', target: { atMost }, contenders: bothTrees(measure) };
}

export function bytesAnEntry(part: keyof Footprint, keyAt: KeyAt, size = entryCount): Measure {
  return async (library) => {
    // Compiles the code first, and is held so that its memory cannot be reused.
    const warmUp = build(library, 100_000, keyAt);
    const growth = await growthFrom(() => build(library, size, keyAt));
    return { value: growth[part] / size, answers: [warmUp, growth.held].map(library.size) };
  };
}

const bytesASmallMap: Measure = async (library) => {
  const slots = new Array<null>(smallMapCount).fill(null);
  const { total, held } = await growthFrom(() => slots.map(() => build(library, 4, numbers.at)));
  const entries = held.reduce((sum, map) => sum + library.size(map), 0);
  return { value: total / slots.length, answers: [entries] };
};

const fullCollection: Measure = (library) => {
  const map = build(library, 10 * million, numbers.at);
  const nanosecondsPerMillisecond = 1e6;
  return time({
    operations: nanosecondsPerMillisecond,
    pass() {
      collectGarbage();
      return library.size(map);
    },
  });
};

export const memoryRows: Row[] = [
  bytesRow('memory: an entry, random inserts', 26, bytesAnEntry('total', numbers.at)),
  bytesRow(
    'memory: an entry, 10M random inserts',
    26,
    bytesAnEntry('total', numbers.at, 10 * million),
  ),
  bytesRow('memory: an entry, ascending inserts', 18, bytesAnEntry('total', ascending)),
  bytesRow('memory: JS heap an entry', 1, bytesAnEntry('heap', numbers.at)),
  bytesRow('memory: a map of 4 entries', 512, bytesASmallMap),
  {
    name: 'memory: a full collection, 10M entries held',
    unit: 'ms',
    target: { ratio: 20 },
    contenders: bothTrees(fullCollection),
  },
];
