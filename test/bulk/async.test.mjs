import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';
import { it } from 'node:test';
import { argsortAsync, sortAsync, sortPairsAsync } from 'native-collections/bulk';
import { Planted } from '../support/errors.mjs';
import { Random } from '../support/random.mjs';
import { assertSame, kinds, noise, stableOrder } from './model.mjs';

const twins = [
  (keys, options) => sortAsync(keys, options),
  (keys, options) => argsortAsync(keys, options),
  (keys, options) => sortPairsAsync(keys, new Int16Array(keys.length), options),
];

async function checkTwins(keys, values, options) {
  const order = stableOrder(keys);
  const inOrder = (array) => array.map((_, i) => array[order[i]]);
  const [sortedKeys, movedValues, copy] = [inOrder(keys), inOrder(values), keys.slice()];
  assertSame(await argsortAsync(keys, options), order, 'argsort');
  assertSame(keys, copy, 'the keys of argsort');
  assert.equal(await sortAsync(copy, options), copy);
  assertSame(copy, sortedKeys, 'sort');
  await sortPairsAsync(keys, values, options);
  assertSame(keys, sortedKeys, 'keys');
  assertSame(values, movedValues, 'values');
}

it('sorts every kind, many at once', async () => {
  const random = new Random();
  const check = (Kind, length, options) =>
    checkTwins(noise(Kind, length, random), noise(random.pick(kinds), length, random), options);
  await Promise.all([
    ...kinds.flatMap((Kind) => [0, 1, 500].map((length) => check(Kind, length))),
    check(Float64Array, 150_000, { threads: 2 }),
  ]);
});

it('rejects with the reason of an abort, and leaves the input as it was', async () => {
  const keys = noise(Float64Array, 300_000, new Random());
  const before = keys.slice();
  for (const twin of twins) {
    const reason = new Planted();
    const isReason = (error) => error === reason;
    await assert.rejects(twin(keys, { signal: AbortSignal.abort(reason) }), isReason);
    // At once, and when the work is on its thread.
    for (const microtasks of [0, 10]) {
      const controller = new AbortController();
      const sorting = twin(keys, { signal: controller.signal });
      for (let i = 0; i < microtasks; i++) await undefined;
      controller.abort(reason);
      await assert.rejects(sorting, isReason);
    }
    assertSame(keys, before, 'keys');
  }
});

it('leaves no listener behind, and refuses what is not a signal', async () => {
  const { signal } = new AbortController();
  const exitListeners = process.listenerCount('exit');
  for (const twin of twins) {
    await twin(Int8Array.of(2, 1), { signal });
    await assert.rejects(twin(new Int8Array(1), { signal: {} }), { code: 'ERR_INVALID_ARG_TYPE' });
  }
  assert.equal(getEventListeners(signal, 'abort').length, 0);
  assert.equal(process.listenerCount('exit'), exitListeners);
});

it('settles when its array is detached or shrunk meanwhile', async () => {
  const random = new Random();
  const changes = [
    (buffer) => buffer.resize(800),
    (buffer) => structuredClone(buffer, { transfer: [buffer] }),
  ];
  for (const twin of twins) {
    for (const change of changes) {
      const keys = new Float64Array(new ArrayBuffer(1_600_000, { maxByteLength: 1_600_000 }));
      keys.set(noise(Float64Array, keys.length, random));
      const sorting = twin(keys);
      change(keys.buffer);
      await sorting;
    }
  }
});
