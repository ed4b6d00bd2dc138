import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { argsort, sort, sortPairs } from 'native-collections/bulk';
import { Random } from '../support/random.mjs';
import { assertSame, kinds, noise, patterns, stableOrder } from './model.mjs';

function checkSorts(keys, values, label, options) {
  const order = stableOrder(keys);
  const inOrder = (array) => array.map((_, i) => array[order[i]]);
  const [sortedKeys, movedValues] = [inOrder(keys), inOrder(values)];
  assertSame(argsort(keys, options), order, `argsort, ${label}`);
  assertSame(sort(keys.slice(), options), keys.slice().sort(), `sort, ${label}`);
  sortPairs(keys, values, options);
  assertSame(keys, sortedKeys, `keys, ${label}`);
  assertSame(values, movedValues, `values, ${label}`);
}

for (const Kind of kinds) {
  describe(`sorting ${Kind.name}`, () => {
    it('agrees with the built-in and with a stable sort on every pattern', () => {
      const random = new Random();
      for (const [name, make] of Object.entries(patterns)) {
        for (const length of [0, 1, 2, 3, ...[10, 40, 300, 6000].map((n) => random.below(n))]) {
          checkSorts(make(Kind, length, random), noise(random.pick(kinds), length, random), name);
        }
      }
    });

    it('sorts every short length in place, and leaves its neighbours alone', () => {
      const random = new Random();
      for (let length = 0; length <= 280; length++) {
        const whole = noise(Kind, length + 40, random);
        const expected = whole.slice();
        expected.subarray(20, 20 + length).sort();
        const part = whole.subarray(20, 20 + length);
        assert.equal(sort(part), part);
        assertSame(whole, expected, `length ${length}`);
      }
    });

    it('sorts a long array on several threads', () => {
      const random = new Random();
      const array = noise(Kind, 270_000, random);
      const expected = array.slice().sort();
      assertSame(sort(array, { threads: 2 + random.below(3) }), expected, 'sort');
    });
  });
}

it('keeps equal keys in order on several threads', () => {
  const random = new Random();
  for (const Kind of [Float64Array, Int32Array]) {
    const keys = patterns.clustered(Kind, 200_000, random);
    checkSorts(keys, noise(Uint32Array, keys.length, random), Kind.name, { threads: 3 });
  }
});
