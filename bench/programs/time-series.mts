// Fifty series share one map, keyed by series and time in one number. Each step appends a point.
// Every tenth sums a window of ten points, and each series drops its oldest ten now and then.
import { SortedMap } from 'native-collections';
import { ours } from '../harness/row.mts';
import { numbers } from '../workloads/keys.mts';
import { btree, containers } from '../workloads/libraries.mts';
import { dice, programRows, steps } from './program.mts';

interface Points {
  set(key: number, value: number): unknown;
  sum(gte: number, lt: number): number;
  drop(gte: number, lt: number): unknown;
}

const seriesCount = 50;
const windowLength = 10;
const keyOf = (series: number, time: number) => series * 2 ** 32 + time;

const stores: Record<string, () => Points> = {
  [ours]() {
    const points = new SortedMap<number, number>();
    return {
      set: (key, value) => points.set(key, value),
      sum(gte, lt) {
        let sum = 0;
        for (const value of points.range({ gte, lt }).values()) sum += value;
        return sum;
      },
      drop: (gte, lt) => points.range({ gte, lt }).delete(),
    };
  },
  'sorted-containers'() {
    const points = containers<number>(numbers).create();
    return {
      set: (key, value) => points.set(key, value),
      sum(gte, lt) {
        let sum = 0;
        for (let at = points.bisectLeft(gte), end = points.bisectLeft(lt); at < end; at++) {
          sum += points.entryAt(at)![1];
        }
        return sum;
      },
      drop: (gte, lt) => points.deleteSlice(points.bisectLeft(gte), points.bisectLeft(lt)),
    };
  },
  'sorted-btree'() {
    const points = btree<number>(numbers).create();
    return {
      set: (key, value) => points.set(key, value),
      sum(gte, lt) {
        let sum = 0;
        points.forRange(gte, lt, false, (_key, value) => {
          sum += value;
        });
        return sum;
      },
      drop: (gte, lt) => points.deleteRange(gte, lt, false),
    };
  },
};

export const timeSeriesRows = programRows('time series', stores, (makeStore, size) => {
  const roll = dice();
  const points = makeStore();
  const kept = size / seriesCount;
  let appended = 0;

  function append(): number {
    const series = appended % seriesCount;
    const time = Math.floor(appended++ / seriesCount);
    points.set(keyOf(series, time), roll(1000));
    if (time >= kept && (time + series) % windowLength === 0) {
      points.drop(keyOf(series, 0), keyOf(series, time - kept));
    }
    return time;
  }

  while (appended < size) append();
  return steps(100_000, () => {
    const time = append();
    if (appended % 10 !== 0) return 0;
    const start = keyOf(roll(seriesCount), time - windowLength - roll(kept - windowLength));
    return points.sum(start, start + windowLength);
  });
});
