import assert from 'node:assert/strict';
import { it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { inChild } from '../support/child.mjs';
import { isEmulated, showsMemory } from '../support/runtime.mjs';

const pathOf = (name) => fileURLToPath(new URL(`programs/${name}`, import.meta.url));

it('workers use every container at once, beside the main thread', () => {
  const program = ({ SortedSet }, { file, workers, size }) => {
    const { once } = require('node:events');
    const { Worker } = require('node:worker_threads');
    // None begins until all have loaded.
    const source = `const { parentPort, workerData } = require('node:worker_threads');
      const use = require(${JSON.stringify(file)});
      parentPort.once('message', async () => parentPort.postMessage(await use(workerData, ${size})));
      parentPort.postMessage('ready');`;
    const all = Array.from(
      { length: workers },
      (_, n) => new Worker(source, { eval: true, workerData: n + 1 }),
    );
    const replies = () => all.map(async (worker) => (await once(worker, 'message'))[0]);
    return Promise.all(replies()).then(async () => {
      for (const worker of all) worker.postMessage('go');
      const counts = await Promise.all([...replies(), require(file)(0, size)]);
      return [counts.length, [...new SortedSet(counts)]];
    });
  };
  const workers = isEmulated ? 2 : 8;
  const input = { file: pathOf('every-container.cjs'), workers, size: 600 };
  assert.deepEqual(inChild(program, { input }), [workers + 1, [11]]);
});

it('workers that are terminated in the middle of any work leave nothing behind', () => {
  const program = async ({ SortedSet }, { file, workers, ballast }) => {
    const { once } = require('node:events');
    const { Worker } = require('node:worker_threads');
    const codes = new SortedSet();
    const sizes = [];
    for (let turn = 0; turn < workers; turn++) {
      const worker = new Worker(file, { workerData: { turn, ballast } });
      await once(worker, 'message');
      await new Promise((resolve) => setTimeout(resolve, turn % 11));
      codes.add(await worker.terminate());
      sizes.push(process.memoryUsage.rss() / 2 ** 20);
    }
    const least = (from, to) => Math.min(...sizes.slice(from * workers, to * workers));
    return { codes: [...codes], growth: least(0.8, 1) - least(0.2, 0.4) };
  };
  // Starting a worker is slow, so hundreds are left to `WORKERS=400 npm test -- survival/workers`.
  const workers = Number(process.env.WORKERS ?? (isEmulated ? 8 : 64));
  const input = { file: pathOf('busy-worker.cjs'), workers, ballast: 3 * 2 ** 20 };
  const { codes, growth } = inChild(program, { input });
  assert.deepEqual(codes, [1]);
  // Between the two samples, the ballast comes to 115 MB or more.
  if (showsMemory) assert.ok(growth < 40, `grew by ${growth} MB`);
});
