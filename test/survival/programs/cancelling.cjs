// Usage: node cancelling.cjs <kind of job> <terminate | exit | abort> <running | queued>
// Prints which ended first: a worker that is stopped during a job, or another job beside it.
const { once } = require('node:events');
const { isMainThread, parentPort, Worker, workerData } = require('node:worker_threads');
const { longJobs, whenOnThePool } = require('./work.cjs');

const [kind, ending, state] = process.argv.slice(2);

/** Starts a job, and calls `before` just before it goes to the pool. Resolves just after. */
function handOver(share, options, before) {
  return new Promise((resolve) => {
    process.on('newListener', (event) => event === 'exit' && before?.());
    whenOnThePool(() => resolve({ settled }));
    const settled = longJobs[kind](share, options);
  });
}

async function work({ gate }) {
  const controller = new AbortController();
  const share = state === 'queued' ? 2 ** -10 : 1;
  const { settled } = await handOver(share, { signal: controller.signal }, () => {
    parentPort.postMessage('ready');
    Atomics.wait(gate, 0, 0);
  });
  settled.catch(() => {});
  // Time for the pool to take the job up.
  await new Promise((resolve) => setTimeout(resolve, 10));
  if (ending === 'exit') process.exit();
  else if (ending === 'abort') controller.abort();
  else parentPort.postMessage('stop me');
}

async function main() {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(__filename, { argv: process.argv.slice(2), workerData: { gate } });
  await once(worker, 'message');
  // The other job starts first and is half as long, so the worker's cannot finish before it.
  const { settled } = await handOver(1 / 2);
  worker.on('message', () => void worker.terminate());
  Atomics.store(gate, 0, 1);
  Atomics.notify(gate, 0);
  const ends = [once(worker, 'exit').then(() => 'the worker'), settled.then(() => 'the other job')];
  console.log(await Promise.race(ends));
  process.exit();
}

void (isMainThread ? main() : work(workerData));
