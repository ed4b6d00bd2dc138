import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { it } from 'node:test';
import { Worker } from 'node:worker_threads';
import * as bulk from 'native-collections/bulk';
import { withoutLeakCheck } from '../support/child.mjs';
import { Random } from '../support/random.mjs';

const entry = createRequire(import.meta.url).resolve('native-collections/bulk');

function sourceOf(program) {
  return `(${program})(require(${JSON.stringify(entry)}), require('node:worker_threads'))`;
}

function scribble(_, { parentPort, workerData: { words, seed } }) {
  parentPort.postMessage('ready');
  for (let state = seed; ;) {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    words[(state >>> 8) % words.length] = state;
  }
}

/** Keeps the thread pool busy, then says so, or outside a worker exits. */
function sortForEver({ argsortAsync, sortAsync, sortPairsAsync }, { parentPort }) {
  const keys = () => new Float64Array(400_000).map((_, i) => Math.sin(i));
  const repeat = (start) => start().then(() => repeat(start));
  repeat(() => sortAsync(keys(), { threads: 2 }));
  repeat(() => argsortAsync(keys()));
  repeat(() => sortPairsAsync(keys(), keys()));
  setImmediate(() => (parentPort ? parentPort.postMessage('busy') : process.exit(0)));
}

it('stays inside a shared array that another thread is writing', async () => {
  const margin = 4096;
  const bytes = 1_200_000;
  const buffer = new SharedArrayBuffer(bytes + 2 * margin);
  const workerData = {
    words: new Uint32Array(buffer, margin, bytes / 4),
    seed: new Random().below(2 ** 32),
  };
  const worker = new Worker(sourceOf(scribble), { eval: true, workerData });
  await once(worker, 'message');
  try {
    for (const Kind of [Float64Array, BigUint64Array, Float32Array, Int16Array, Uint8Array]) {
      const keys = new Kind(buffer, margin, bytes / Kind.BYTES_PER_ELEMENT);
      for (const threads of [1, 2]) {
        assert.ok(bulk.argsort(keys, { threads }).every((index) => index < keys.length));
        bulk.sortPairs(keys, new Uint8Array(keys.length), { threads });
        bulk.sort(keys, { threads });
      }
      bulk.runLengths(keys);
      bulk.searchSorted(keys, keys.subarray(0, 10_000));
      for (const name of ['merge', 'union', 'intersection', 'difference']) bulk[name](keys, keys);
    }
  } finally {
    await worker.terminate();
  }
  for (const start of [0, margin + bytes]) {
    assert.ok(new Uint8Array(buffer, start, margin).every((byte) => byte === 0));
  }
});

it('survives workers that are terminated while they sort', async () => {
  for (let round = 0; round < 4; round++) {
    const worker = new Worker(sourceOf(sortForEver), { eval: true });
    await once(worker, 'message');
    assert.equal(await worker.terminate(), 1);
  }
});

it('exits cleanly while it sorts', () => {
  const env = { ...process.env, ...withoutLeakCheck };
  execFileSync(process.execPath, ['--eval', sourceOf(sortForEver)], { env });
});
