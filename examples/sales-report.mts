// Group, sum, join and take the top ten over ten million rows, beside the same in plain JavaScript.
import assert from 'node:assert/strict';
import { SortedMap, SortedMultiMap } from 'native-collections';
import { progressBar } from './support/progress-bar.mts';
import { seededRandom } from './support/random.mts';

const saleCount = 10_000_000;
const customerCount = 2_000_000;

const random = seededRandom(4);
const idOf = (customer: number) => ((customer * 7919) % customerCount) * 4099 + 17;
const customers = {
  id: new Float64Array(customerCount).map((_, customer) => idOf(customer)),
  discount: new Float64Array(customerCount).map(() => random(30)),
};
const sales = {
  customer: new Float64Array(saleCount).map(() => idOf(random(customerCount))),
  cents: new Float64Array(saleCount).map(() => 100 + random(50_000)),
};

interface Leader {
  customer: number;
  netCents: number;
}

const net = (cents: number, discount: number) => Math.round((cents * (100 - discount)) / 100);

async function withColumns(): Promise<Leader[]> {
  const discounts = await SortedMap.fromColumnsAsync(customers.id, customers.discount, {
    onProgress: progressBar('Indexing customers'),
  });

  const totals = new SortedMap<number, number>();
  const summing = progressBar('Summing sales');
  for (let from = 0, step = saleCount / 5; from < saleCount; from += step) {
    totals.accumulate(
      sales.customer.subarray(from, from + step),
      sales.cents.subarray(from, from + step),
    );
    summing((from + step) / saleCount);
  }

  const { keys, values } = totals.toColumns({ keys: Float64Array, values: Float64Array });
  const discount = discounts.getMany(keys, new Float64Array(keys.length));
  const netCents = values.map((cents, row) => net(cents, discount[row]));
  const ranking = SortedMultiMap.fromColumns(netCents, keys, { descending: true });
  return Array.from(ranking.range().slice(0, 10), ([cents, customer]) => ({
    customer,
    netCents: cents,
  }));
}

function withMaps(): Leader[] {
  const discounts = new Map<number, number>();
  customers.id.forEach((id, row) => discounts.set(id, customers.discount[row]));

  const totals = new Map<number, number>();
  sales.customer.forEach((id, row) => totals.set(id, (totals.get(id) ?? 0) + sales.cents[row]));

  const joined = Array.from(totals, ([customer, cents]) => ({
    customer,
    netCents: net(cents, discounts.get(customer) ?? NaN),
  }));
  return joined.sort((a, b) => b.netCents - a.netCents || a.customer - b.customer).slice(0, 10);
}

async function timed(name: string, report: () => Leader[] | Promise<Leader[]>): Promise<Leader[]> {
  const start = performance.now();
  const leaders = await report();
  console.log(`${name.padEnd(20)}${(performance.now() - start).toFixed(0).padStart(6)} ms`);
  return leaders;
}

const leaders = await timed('native-collections', withColumns);
assert.deepEqual(leaders, await timed('Map and Array#sort', withMaps));
console.table(leaders);
