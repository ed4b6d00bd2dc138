// Columns from an Apache Arrow table and back to one, which is how data reaches DuckDB, Polars and
// Spark. An Arrow column of numbers is a typed array, so nothing is converted on either side.
import assert from 'node:assert/strict';
import {
  makeVector,
  Table,
  tableFromIPC,
  tableToIPC,
  type Float64,
  type Int64,
} from 'apache-arrow';
import { SortedMap } from 'native-collections';
import { seededRandom } from './support/random.mts';

const random = seededRandom(5);
const rowCount = 200_000;
const account = new BigInt64Array(rowCount).map(() => 2n ** 60n + BigInt(random(5000)));
const cents = new Float64Array(rowCount).map(() => random(20_000) - 9000);

// The bytes of an Arrow stream, as another program would send them.
const received = tableToIPC(new Table({ account: makeVector(account), cents: makeVector(cents) }));

const balances = new SortedMap<bigint, number>();
for (const batch of tableFromIPC<{ account: Int64; cents: Float64 }>(received).batches) {
  const accounts = batch.getChild('account');
  const amounts = batch.getChild('cents');
  assert.ok(accounts?.nullCount === 0 && amounts?.nullCount === 0, 'A typed array has no nulls');
  balances.accumulate(accounts.toArray(), amounts.toArray());
}

const { keys, values } = balances.toColumns({ keys: BigInt64Array, values: Float64Array });
const sent = tableToIPC(new Table({ account: makeVector(keys), balance: makeVector(values) }));

const expected = new Map<bigint, number>();
account.forEach((id, row) => expected.set(id, (expected.get(id) ?? 0) + cents[row]));
const rows = tableFromIPC<{ account: Int64; balance: Float64 }>(sent).toArray() as {
  account: bigint;
  balance: number;
}[];
assert.deepEqual(
  rows.map((row) => [row.account, row.balance]),
  [...expected].sort(([a], [b]) => Number(a - b)),
);

console.log(`${rowCount} payments in, ${rows.length} balances out`, balances.stats());
