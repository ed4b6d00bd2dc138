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
  const length = 200_000;
  const bytes = 8 * length;
  const indices = new Uint32Array(length).map((_, i) => i);
  // Each gives a check that the memory which the array has lost is not written.
  const changes = {
    shrunk(buffer) {
      buffer.resize(800);
      return () => {
        assert.equal(buffer.byteLength, 800);
        buffer.resize(bytes);
        assertSame(new Float64Array(buffer, 800), new Float64Array(length - 100), 'the lost end');
      };
    },
    detached(buffer) {
      const moved = new Float64Array(structuredClone(buffer, { transfer: [buffer] }));
      const before = moved.slice();
      return () => assertSame(moved, before, 'the memory of its new owner');
    },
  };
  // The order is unspecified, but the arrays that were left alone must lose no element.
  const sorts = [
    async (keys) => assert.equal(await sortAsync(keys), keys),
    async (keys) => assertSame((await argsortAsync(keys)).sort(), indices, 'the order'),
    async (keys) => {
      const values = indices.slice();
      await sortPairsAsync(keys, values);
      assertSame(values.sort(), indices, 'the values');
    },
  ];
  for (const sort of sorts) {
    for (const change of Object.values(changes)) {
      // At once, and when the work is on its thread.
      for (const microtasks of [0, 10]) {
        const keys = new Float64Array(new ArrayBuffer(bytes, { maxByteLength: bytes }));
        keys.set(noise(Float64Array, length, random));
        const before = keys.slice();
        const sorting = sort(keys);
        for (let i = 0; i < microtasks; i++) await undefined;
        assertSame(keys, before, 'the keys, which are not yet sorted');
        const assertUnwritten = change(keys.buffer);
        await sorting;
        assertUnwritten();
      }
    }
  }
});
