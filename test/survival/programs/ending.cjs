// Usage: node ending.cjs <kind of work> <ending> <main | worker>
const { writeSync } = require('node:fs');
const { isMainThread, Worker } = require('node:worker_threads');

const [kind, ending, thread] = process.argv.slice(2);
const say = (line) => writeSync(1, `${line}\n`);

if (isMainThread && thread === 'worker') {
  const worker = new Worker(__filename, { argv: process.argv.slice(2) });
  worker.on('message', () => process.exit(7));
  worker.on('exit', (code) => (process.exitCode = code));
} else {
  const { offLoop, whenOnThePool } = require('./work.cjs');
  const start = offLoop[kind]();
  if (ending === 'exit') whenOnThePool(() => process.exit(7));
  if (ending === 'exit of the main thread') {
    whenOnThePool(() => {
      require('node:worker_threads').parentPort.postMessage('now');
      for (;;); // so that the job cannot settle first
    });
  }
  // More than the pool has threads, so that some are running and some still wait.
  for (let job = 0; job < 6; job++) void start().then(() => say('settled'));
}
