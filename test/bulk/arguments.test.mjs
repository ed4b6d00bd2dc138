import assert from 'node:assert/strict';
import { it } from 'node:test';
import vm from 'node:vm';
import * as bulk from 'native-collections/bulk';
import { assertCode } from '../support/errors.mjs';

const { argsort, merge, searchSorted, sort, sortPairs, unique } = bulk;
const three = () => Float64Array.of(3, 1, 2);

it('exports the kernels and nothing else', () => {
  // prettier-ignore
  assert.deepEqual(Object.keys(bulk), [
    'argsort', 'argsortAsync', 'difference', 'intersection', 'merge', 'runLengths', 'searchSorted',
    'sort', 'sortAsync', 'sortPairs', 'sortPairsAsync', 'union', 'unique',
  ]);
});

it('refuses what is not a typed array', async () => {
  const impostors = [undefined, [2, 1], new DataView(new ArrayBuffer(8)), new Proxy(three(), {})];
  for (const [name, kernel] of Object.entries(bulk)) {
    for (const impostor of impostors) {
      if (name.endsWith('Async'))
        await assert.rejects(kernel(impostor), { code: 'ERR_INVALID_ARG_TYPE' });
      else assertCode('ERR_INVALID_ARG_TYPE', () => kernel(impostor));
    }
  }
});

it('refuses bad options and mixed kinds', () => {
  assertCode(
    'ERR_INVALID_ARG_TYPE',
    () => sort(three(), (a, b) => b - a),
    () => sort(three(), null),
    () => argsort(three(), { threads: '2' }),
    () => sort(three(), { thread: 2 }),
    () => sortPairs(three(), [1, 2, 3]),
    () => merge(three(), new Float32Array(1)),
    () => searchSorted(three(), new Int32Array(1)),
    () => searchSorted(three(), three(), true),
  );
  assertCode(
    'ERR_OUT_OF_RANGE',
    () => sort(three(), { threads: 0 }),
    () => sort(three(), { threads: 1.5 }),
    () => searchSorted(three(), three(), 'middle'),
  );
});

it('refuses pairs of unequal lengths or in the same memory, and changes nothing', () => {
  const keys = three();
  const shared = new SharedArrayBuffer(24);
  assertCode(
    'ERR_OUT_OF_RANGE',
    () => sortPairs(keys, new Int8Array(2)),
    () => sortPairs(keys, keys),
    () => sortPairs(keys.subarray(0, 2), keys.subarray(1)),
    () => sortPairs(new Int32Array(shared), new Int32Array(structuredClone(shared))),
  );
  assert.deepEqual(keys, three());
});

it('sorts pairs that lie side by side in one buffer', () => {
  const both = Int32Array.of(2, 1, 20, 10);
  sortPairs(both.subarray(0, 2), both.subarray(2));
  assert.deepEqual(both, Int32Array.of(1, 2, 10, 20));
});

it('takes Buffers, arrays of other realms and arrays that lie about their length', () => {
  assert.deepEqual(unique(Buffer.from([1, 1, 2])), Uint8Array.of(1, 2));
  assert.deepEqual([...sort(vm.runInNewContext('Int16Array.of(2, -1)'))], [-1, 2]);
  const liar = Object.defineProperty(three(), 'length', { value: 1e6 });
  assert.deepEqual(argsort(liar), Uint32Array.of(1, 2, 0));
});

it('takes a detached array for empty, even if reading the options detached it', () => {
  const array = new Float64Array(100);
  const options = {
    get threads() {
      structuredClone(array.buffer, { transfer: [array.buffer] });
      return 2;
    },
  };
  assert.equal(argsort(array, options).length, 0);
  assert.equal(sort(array), array);
  assert.deepEqual(merge(array, Float64Array.of(1)), Float64Array.of(1));
});
