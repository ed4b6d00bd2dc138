import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { runInNewContext } from 'node:vm';
import { Deque, Vector } from 'native-collections';
import { assertElements } from '../support/contents.mjs';
import { assertCode } from '../support/errors.mjs';
import { referenceCompare } from '../support/key-order.mjs';
import { span } from '../support/numbers.mjs';
import { Random } from '../support/random.mjs';

const floats = [-Infinity, -1.5, -0, 0, 0.25, 7, Infinity, NaN];
const integerLimits = new Map([
  [Int8Array, [-128, 127]],
  [Uint8Array, [0, 255]],
  [Uint8ClampedArray, [0, 255]],
  [Int16Array, [-32_768, 32_767]],
  [Uint16Array, [0, 65_535]],
  [Int32Array, [-(2 ** 31), 2 ** 31 - 1]],
  [Uint32Array, [0, 2 ** 32 - 1]],
  [BigInt64Array, [-(2n ** 63n), 2n ** 63n - 1n]],
  [BigUint64Array, [0n, 2n ** 64n - 1n]],
]);
const floatTypes = [Float64Array, Float32Array, globalThis.Float16Array].filter(Boolean);

/** A sequence of `values` whose ring wraps round at `split`. */
function wrapped(Class, type, values, split) {
  const sequence = new Class(values.slice(split), { type });
  for (const value of values.slice(0, split).reverse()) sequence.insert(sequence.begin(), value);
  return sequence;
}

function statsOf(values) {
  const numbers = values.filter((value) => typeof value === 'number');
  const extreme = (pick) => (numbers.length === 0 ? undefined : pick(...numbers));
  const sum = numbers.reduce((total, number) => total + number, 0);
  return { count: numbers.length, sum, min: extreme(Math.min), max: extreme(Math.max) };
}

for (const type of [...floatTypes, ...integerLimits.keys()]) {
  describe(`packed in ${type.name}`, () => {
    const [min, max] = integerLimits.get(type) ?? [];
    const one = typeof min === 'bigint' ? 1n : 1;
    const samples = min === undefined ? floats : [min, min + one, one, max - one, max];

    it('does whole-range work as an array would, wherever the ring wraps', () => {
      const random = new Random();
      for (const size of [...span(0, 12), ...span(0, 12), 70, 900, 1500]) {
        const pool = random.shuffled(samples).slice(random.below(samples.length));
        const values = span(0, size).map(() => random.pick(pool));
        const make = (Class) => wrapped(Class, type, values, random.below(size + 1));
        assert.deepEqual(make(Deque).toTypedArray(), type.from(values));
        assertElements(make(Deque).sort(), values.toSorted(referenceCompare));
        assertElements(make(Deque).sort({ fields: ['desc'] }), values.toSorted(referenceCompare));
        assertElements(
          make(Deque).sort({ descending: true }),
          values.toSorted((a, b) => referenceCompare(b, a)),
        );
        assertElements(make(Deque).reverse(), values.toReversed());
        assert.deepEqual(make(Vector).stats(), statsOf(values));

        const deque = make(Deque);
        const firsts = values.filter((v, i) => i === 0 || referenceCompare(values[i - 1], v) !== 0);
        assert.equal(deque.unique(), size - firsts.length);
        assertElements(deque, firsts);
      }
    });

    it('refuses what it cannot hold, however that arrives, and stays as it was', () => {
      const deque = new Deque([one], { type });
      const waysIn = (value) => [
        () => new Deque([value], { type }),
        () => deque.push(value),
        () => deque.push(one, value),
        () => deque.unshift(value),
        () => deque.insert(deque.begin(), one, value),
        () => deque.set(0, value),
        () => deque.resize(3, value),
        () => (deque.begin().current = value),
      ];
      const wrongTypes = ['1', null, true, {}, one === 1 ? 1n : 1];
      assertCode('ERR_INVALID_ARG_TYPE', ...wrongTypes.flatMap(waysIn), () =>
        deque.push(undefined),
      );
      if (min !== undefined) {
        const unfit = [min - one, max + one, ...(one === 1 ? [0.5, NaN, Infinity] : [])];
        assertCode('ERR_OUT_OF_RANGE', ...unfit.flatMap(waysIn));
      }
      deque.resize(2);
      assertElements(deque, [one, one - one]);
    });
  });
}

describe('packed storage', () => {
  it('sorts many bytes in descending order', () => {
    const random = new Random();
    for (const type of [Int8Array, Uint8Array, Uint8ClampedArray]) {
      for (const draw of [() => random.below(256), () => random.pick([3, 7, 200])]) {
        const bytes = new type(140_000).map(draw);
        const deque = new Deque(bytes, { type });
        deque.shift();
        const sorted = deque.sort({ descending: true }).toTypedArray();
        assert.deepEqual(sorted, bytes.slice(1).sort().reverse());
      }
    }
  });

  it('rounds in a Float32Array', () => {
    assertElements(new Vector([0.1], { type: Float32Array }), [Math.fround(0.1)]);
  });

  it('copies in and out, and keeps its type in a clone', () => {
    const source = Int16Array.of(1, 2);
    const vector = new Vector(source, { type: Int16Array }).clone();
    source[0] = vector.toTypedArray()[1] = 9;
    assert.deepEqual(vector.toTypedArray(), Int16Array.of(1, 2));
    assertCode('ERR_OUT_OF_RANGE', () => new Vector(Int16Array.of(300), { type: Uint8Array }));
  });

  it('takes a type from another realm', () => {
    const vector = new Vector([1], { type: runInNewContext('Uint8Array') });
    assert.deepEqual(vector.toTypedArray(), Uint8Array.of(1));
  });

  it('needs a typed array class, under the name `type`', () => {
    const options = [{ type: Array }, { type: 'f64' }, { typ: Int8Array }, Int8Array, 1];
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      ...options.map((option) => () => new Vector([], option)),
      () => new Vector([1]).toTypedArray(),
    );
  });

  it('is not needed for stats(), which passes over all but numbers', () => {
    assert.deepEqual(new Vector([2, '9', -1]).stats(), { count: 2, sum: 1, min: -1, max: 2 });
  });
});
