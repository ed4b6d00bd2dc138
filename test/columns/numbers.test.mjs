import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { SortedMap, SortedMultiMap, SortedSet } from 'native-collections';
import { assertCode } from '../support/errors.mjs';
import { span } from '../support/numbers.mjs';
import { Random } from '../support/random.mjs';

const numberArrays = [Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array];
numberArrays.push(Int32Array, Uint32Array, Float32Array, Float64Array);

describe('typed array columns', () => {
  for (const Type of [...numberArrays, BigInt64Array, BigUint64Array]) {
    it(`${Type.name} gives what a loop of set would, at an offset in a shared buffer too`, () => {
      const random = new Random();
      const convert = numberArrays.includes(Type) ? Number : BigInt;
      const whole = new Type(new SharedArrayBuffer(5003 * Type.BYTES_PER_ELEMENT));
      whole.forEach((_, i) => (whole[i] = convert(random.below(4000) - 2000)));
      const [keys, values] = [whole.subarray(3), whole.subarray(0, 5000)];
      const expected = new SortedMap();
      keys.forEach((key, i) => expected.set(key, values[i]));

      const map = SortedMap.fromColumns(keys, values);
      assert.deepEqual([...map], [...expected]);
      assert.deepEqual(
        map.getMany(whole),
        Array.from(whole, (key) => expected.get(key)),
      );
      assert.deepEqual(map.toColumns({ keys: Type, values: Type }), {
        keys: Type.from(expected.keys()),
        values: Type.from(expected.values()),
      });
      assert.equal(map.deleteMany(keys), expected.size);
      assert.equal(map.memoryUsage(), 0);
    });
  }

  it('a NaN cannot pose as a stored object', () => {
    const forged = new Float64Array(Uint32Array.of(0, 0x7ffa0000).buffer);
    const map = new SortedMap([[0, {}]]).setMany([1], forged).accumulate([2], forged);
    assert.deepEqual(map.getMany([1, 2]), [NaN, NaN]);
  });

  it('batches agree with Map on a tree too large for the cache', () => {
    const random = new Random();
    const draw = (length) => Float64Array.from({ length }, () => random.below(300_000));
    const keys = draw(150_000);
    const map = SortedMap.fromColumns(keys, keys);
    const model = new Map(Array.from(keys, (key) => [key, key]));
    const [added, erased, queries] = [draw(5000), draw(5000), draw(50_000)];
    map.accumulate(added, 0.5).deleteMany(erased);
    for (const key of added) model.set(key, (model.get(key) ?? 0) + 0.5);
    for (const key of erased) model.delete(key);
    assert.equal(map.size, model.size);
    const expected = queries.map((key) => model.get(key) ?? -1);
    assert.deepEqual(map.getMany(queries, new Float64Array(queries.length), -1), expected);
  });

  it('a bulk load fills its nodes', () => {
    const keys = Float64Array.from(new Random().shuffled(span(0, 50_000)));
    assert.ok(SortedMap.fromColumns(keys, keys).memoryUsage() <= 18 * keys.length);
  });
});

describe('getMany into an array of the caller', () => {
  const map = SortedMap.fromColumns(span(0, 6000), span(1, 6001));

  it('marks an absent key with NaN unless told otherwise', () => {
    const out = new Float64Array(3);
    assert.equal(map.getMany([5, -1, {}], out), out);
    assert.deepEqual([...out], [6, NaN, NaN]);
    assert.deepEqual([...map.getMany([5, -1, 'x'], out, 0)], [6, 0, 0]);
  });

  for (const shift of [0, 1, 3000]) {
    it(`is right when it overlaps the keys, ${shift} further on`, () => {
      const both = Float64Array.from(span(0, 5000 + shift));
      const keys = both.subarray(0, 5000);
      assert.deepEqual(
        [...map.getMany(keys, shift === 0 ? keys : both.subarray(shift))],
        span(1, 5001),
      );
    });
  }

  it('refuses a wrong array, and a value that is no number', () => {
    assertCode('ERR_OUT_OF_RANGE', () => map.getMany([1, 2], new Float64Array(1)));
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () => map.getMany([1], new Float32Array(1)),
      () => map.getMany([1], new Float64Array(1), 'none'),
      () => new SortedMap([[1, '1']]).getMany([1], new Float64Array(1)),
    );
  });
});

for (const order of [undefined, { by: (key) => key }, (a, b) => a - b]) {
  describe(`accumulate, ordered by ${typeof order}`, () => {
    it('counts by default', () => {
      const counts = new SortedMap([[2, 10]], order).accumulate([3, 2, 3, 3]);
      assert.deepEqual(counts.toColumns(), { keys: [2, 3], values: [11, 3] });
    });

    for (const count of [20, 4000]) {
      it(`sums ${count} amounts in the order that a loop would`, () => {
        const random = new Random();
        const keys = Array.from({ length: count }, () => random.below(12));
        const amounts = keys.map(() => 10 ** (random.below(30) - 15));
        const model = new Map([[5, 0.1]]);
        const sums = new SortedMap(model, order).accumulate(keys, amounts);
        keys.forEach((key, i) => model.set(key, (model.get(key) ?? 0) + amounts[i]));
        assert.deepEqual(new Map(sums), model);
      });

      it(`changes nothing if the last of ${count} keys holds no number`, () => {
        const entries = [
          [0, 1],
          [count - 1, 'text'],
        ];
        const map = new SortedMap(entries, order);
        const error = {
          code: 'ERR_INVALID_ARG_TYPE',
          message: new RegExp(`index ${count - 1}\\b`),
        };
        assert.throws(() => map.accumulate(span(0, count)), error);
        assert.deepEqual([...map], entries);
      });
    }
  });
}

describe('columns out', () => {
  const map = SortedMap.fromColumns(
    span(0, 1000),
    span(0, 1000).map((n) => n / 2),
  );

  it('a range gives its own, either way round', () => {
    const range = map.range({ gt: 1, lte: 4 });
    assert.deepEqual(range.toColumns(), { keys: [2, 3, 4], values: [1, 1.5, 2] });
    assert.deepEqual(range.reverse().toColumns({ keys: Uint8Array }).keys, Uint8Array.of(4, 3, 2));
    assert.deepEqual(range.stats(), { count: 3, sum: 4.5, min: 1, max: 2 });
  });

  it('long runs of doubles come out either way round, a NaN among them too', () => {
    const holed = map.clone().set(300, NaN).set(NaN, -0);
    for (const range of [holed.range({ gt: 7 }), holed.range({ gt: 7 }).reverse()]) {
      assert.deepEqual(range.toColumns({ keys: Float64Array, values: Float64Array }), {
        keys: Float64Array.from(range.keys()),
        values: Float64Array.from(range.values()),
      });
    }
  });

  it('what would not fit throws', () => {
    assertCode(
      'ERR_OUT_OF_RANGE',
      () => map.toColumns({ keys: Uint8Array }),
      () => map.toColumns({ values: Int32Array }),
      () => new SortedSet([-1n]).toColumns({ keys: BigUint64Array }),
    );
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () => map.toColumns({ keys: BigInt64Array }),
      () => new SortedMap([[1, null]]).toColumns({ values: Float64Array }),
      () => map.toColumns({ keys: Array }),
      () => map.toColumns({ key: Float64Array }),
      () => map.toColumns(Float64Array),
    );
  });

  it('stats covers the numbers, and in a set the keys', () => {
    const none = { count: 0, sum: 0, min: undefined, max: undefined };
    assert.deepEqual(map.stats(), { count: 1000, sum: 249_750, min: 0, max: 499.5 });
    assert.deepEqual(new SortedMap().stats(), none);
    assert.deepEqual(new SortedMap([[1, '1']]).stats(), none);
    assert.deepEqual(new SortedSet([4, -1, 'x']).stats(), { count: 2, sum: 3, min: -1, max: 4 });
    const withNaN = new SortedMultiMap().addMany([1, 1], [2, NaN]);
    assert.deepEqual(withNaN.stats(), { count: 2, sum: NaN, min: NaN, max: NaN });
  });
});
