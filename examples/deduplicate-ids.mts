// De-duplicates a stream of 20 million 64-bit ids. There are more distinct ones than a Set can
// hold, and none of them is ever on the JavaScript heap.
import assert from 'node:assert/strict';
import { HashSet } from 'native-collections';

const total = 20_000_000;
const chunkSize = 100_000;

/** Chunks as a socket or a file would give them. Every tenth id repeats an earlier one. */
function* readIds(): Generator<BigInt64Array> {
  const chunk = new BigInt64Array(chunkSize);
  const halves = new Int32Array(chunk.buffer);
  for (let first = 0; first < total; first += chunkSize) {
    for (let i = 0; i < chunkSize; i++) {
      const event = i % 10 === 9 ? Math.floor((first + i) / 20) * 10 : first + i;
      halves[2 * i] = Math.imul(event, 0x9e3779b1);
      halves[2 * i + 1] = Math.imul(event, 0x85ebca6b);
    }
    yield chunk;
  }
}

const started = performance.now();
const seen = new HashSet<bigint>();
seen.reserve(total);
for (const ids of readIds()) seen.addMany(ids);
const seconds = (performance.now() - started) / 1000;

const [firstChunk] = readIds();
const [a, b, c] = seen;
assert.equal(seen.size, (total / 10) * 9);
assert.ok(seen.size > 2 ** 24);
assert.ok(seen.hasMany(firstChunk).every(Boolean));
assert.deepEqual([a, b, c], [...firstChunk.subarray(0, 3)]);

const megabytes = (bytes: number) => `${Math.round(bytes / 1e6)} MB`;
console.log(`${seen.size} distinct ids among ${total}, in ${seconds.toFixed(1)} s`);
console.log(`Native memory:   ${megabytes(seen.memoryUsage())}`);
console.log(`JavaScript heap: ${megabytes(process.memoryUsage().heapUsed)}`);
