// Holds `workerData.ballast` bytes of native memory, and works until it is terminated.
const { parentPort, workerData } = require('node:worker_threads');
const { SortedSet } = require('native-collections');
const { offLoop, onLoop } = require('./work.cjs');

const KEY_BYTES = 2000;

async function main({ turn, ballast }) {
  const held = (globalThis.held = new SortedSet());
  const padding = '.'.repeat(KEY_BYTES);
  while (held.size * KEY_BYTES < ballast) held.add(held.size + padding);
  const kinds = Object.values({ ...offLoop, ...onLoop });
  const step = kinds[turn % kinds.length]();
  parentPort.postMessage('busy');
  for (;;) await step();
}

void main(workerData);
