// Counts rows by their shop and their day. A million rows fall into 36,500 groups.
import { HashMap } from 'native-collections';
import { ours, speedRow } from '../harness/row.mts';
import { time, type Work } from '../harness/timing.mts';
import { flat, million } from '../workloads/keys.mts';
import { dice, programRows } from './program.mts';

type Sale = [shop: string, day: number];

/** Returns the count of each group, in any order. */
type Count = (sales: Sale[]) => Iterable<number>;

const accumulated: Count = (sales) => new HashMap<Sale, number>().accumulate(sales).values();

const inALoop: Count = (sales) => {
  const counts = new HashMap<Sale, number>();
  for (const sale of sales) counts.set(sale, (counts.get(sale) ?? 0) + 1);
  return counts.values();
};

const joined: Count = (sales) => {
  const counts = new Map<string, { count: number }>();
  for (const sale of sales) {
    const key = `${sale[0]}|${sale[1]}`;
    const group = counts.get(key);
    if (group === undefined) counts.set(key, { count: 1 });
    else group.count++;
  }
  return Array.from(counts.values(), ({ count }) => count);
};

const nested: Count = (sales) => {
  const shops = new Map<string, Map<number, number>>();
  for (const sale of sales) {
    let days = shops.get(sale[0]);
    if (days === undefined) shops.set(sale[0], (days = new Map<number, number>()));
    days.set(sale[1], (days.get(sale[1]) ?? 0) + 1);
  }
  return [...shops.values()].flatMap((days) => [...days.values()]);
};

function counting(count: Count, size: number): Work {
  const roll = dice();
  const [shops, days] = size === million ? [100, 365] : [5, 7];
  // Each row has a string of its own, as it would after parsing.
  const sales = Array.from({ length: size }, (): Sale => [flat(`shop-${roll(shops)}`), roll(days)]);
  const repeats = Math.ceil(100_000 / size);
  return {
    operations: repeats * size,
    pass() {
      let squares = 0;
      for (let done = 0; done < repeats; done++) for (const n of count(sales)) squares += n * n;
      return squares;
    },
  };
}

const besideJoined = (work: string, floor: number, count: Count) =>
  speedRow(`count 1M [string, number] rows: ${work}`, floor, {
    [ours]: () => time(counting(count, million)),
    'Map on joined strings': () => time(counting(joined, million)),
  });

export const countingRows = programRows(
  'counting by two fields',
  { [ours]: accumulated, 'Map on joined strings': joined, 'nested Maps': nested },
  counting,
);

export const joinedCountRows = [
  besideJoined('accumulate', 1.5, accumulated),
  besideJoined('get and set in a loop', 0.8, inALoop),
];
