// Times one idiom on a map that is already built.
import { promoteYoungObjects } from '../../harness/garbage.mts';
import type { Measurement } from '../../harness/row.mts';
import { brief, time } from '../../harness/timing.mts';
import { scramble } from '../keys.mts';
import { rangeLength, type RangeRead, type Read } from './works.mts';

const leastElementsPerPass = 200_000;
const endsPerPass = 20_000;
const rangesPerPass = 4_000;

/** The time for one element. */
export function timeScan<M>(map: M, size: number, scan: Read<M>): Promise<Measurement> {
  const count = Math.ceil(leastElementsPerPass / size);
  return time({ operations: count * size, pass: () => repeat(scan, map, count) }, brief);
}

/** The time for one read of a few elements at an end. */
export function timeEnd<M>(map: M, read: Read<M>): Promise<Measurement> {
  return time({ operations: endsPerPass, pass: () => repeat(read, map, endsPerPass) }, brief);
}

/** The time for one range. Each starts at a random key, and the bounds are new in each pass. */
export function timeRanges<M, K>(
  map: M,
  sortedKeys: K[],
  copy: (key: K) => K,
  read: RangeRead<M, K>,
): Promise<Measurement> {
  let drawn = 0;
  let bounds: K[] = [];
  const prepare = () => {
    bounds = [];
    while (bounds.length < 2 * rangesPerPass) {
      const first = scramble(drawn++) % (sortedKeys.length - rangeLength);
      bounds.push(copy(sortedKeys[first]), copy(sortedKeys[first + rangeLength]));
    }
    promoteYoungObjects();
  };
  return time(
    { operations: rangesPerPass, prepare, pass: () => readEach(read, map, bounds) },
    brief,
  );
}

function repeat<M>(read: Read<M>, map: M, count: number): number {
  let sum = 0;
  for (let done = 0; done < count; done++) sum = (sum + read(map)) | 0;
  return sum;
}

function readEach<M, K>(read: RangeRead<M, K>, map: M, bounds: K[]): number {
  let sum = 0;
  for (let at = 0; at < bounds.length; at += 2)
    sum = (sum + read(map, bounds[at], bounds[at + 1])) | 0;
  return sum;
}
