import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { compareKeys, SortedMap, SortedSet } from 'native-collections';
import { assertElements } from '../support/contents.mjs';
import { assertCode } from '../support/errors.mjs';
import { span } from '../support/numbers.mjs';
import { describeSorted } from '../support/sorted-variants.mjs';

const MiB = 2 ** 20;
const nested = (depth) => (depth === 0 ? 1 : [nested(depth - 1)]);
const cyclic = [];
cyclic.push(cyclic, cyclic);
// Shallow enough, but with 2^30 leaves: encoding must give up long before it has seen them all.
const branching = span(0, 30).reduce((inner) => [inner, inner], 1);

const refused = {
  ERR_KEY_TYPE: {
    undefined: undefined,
    'an object': { a: 1 },
    'a symbol': Symbol('key'),
    'a function': () => 1,
    'an invalid Date': new Date(NaN),
    'a false Date': Object.create(Date.prototype),
    'a false Uint8Array': Object.create(Uint8Array.prototype),
    'a boxed number': Object(1),
    'another typed array': Int8Array.of(1),
    'an ArrayBuffer': new ArrayBuffer(1),
    'an array with an object inside': [1, [{}]],
    'an array with a hole': new Array(1),
  },
  ERR_KEY_TOO_LARGE: {
    'a long string': 'x'.repeat(MiB + 1),
    'a string that is long once encoded': '\uffff'.repeat(MiB / 2 + 1),
    'many bytes': Buffer.alloc(MiB + 1, 7),
    'a vast bigint': 1n << BigInt(8 * MiB + 8),
    'a long array': new Array(MiB / 8).fill(0.1),
    'an array of long strings': new Array(3).fill('x'.repeat(MiB / 2)),
    'arrays 33 deep': nested(33),
    'a cyclic array': cyclic,
    'a branching array': branching,
  },
};

const cases = Object.entries(refused).flatMap(([code, keys]) =>
  Object.entries(keys).map(([name, key]) => ({ code, name, key })),
);
const orderedLookups = ['floor', 'ceiling', 'lower', 'higher', 'rank', 'lowerBound', 'upperBound'];

describeSorted('a bad key', { isNatural: true }, (variant) => {
  // Keys that are too large are slow to refuse, and all four classes share one encoder.
  const affordable = ({ code, key }) =>
    code === 'ERR_KEY_TYPE' || key === cyclic || variant.Class === SortedMap;

  for (const { code, name, key } of cases.filter(affordable)) {
    it(`is absent, and refused with ${code}: ${name}`, () => {
      for (const numbers of code === 'ERR_KEY_TYPE' ? [[], [1, 2]] : [[1, 2]]) {
        const container = variant.of(...numbers);
        assertCode(
          code,
          () => variant.add(container, variant.elementOf(key, 1)),
          () => container.insert(key, 1),
          ...orderedLookups.map((method) => () => container[method](key)),
        );
        if (key !== undefined) assertCode(code, () => container.range({ lt: key }));
        assert.deepEqual([container.has(key), container.count(key)], [false, 0]);
        assert.equal(container.delete(key), variant.isMulti ? 0 : false);
        assert.ok(container.find(key).atEnd);
        if (variant.isMap) assert.equal(container.get(key), undefined);
        assertElements(container, variant.elements(numbers));
      }
    });
  }
});

describe('the limits on keys', () => {
  for (const { code, name, key } of cases) {
    it(`apply to sort keys: ${name}`, () => {
      assertCode(code, () => new SortedSet([1], { by: () => key }));
    });
  }

  it('stop compareKeys at what has no place in the order', () => {
    for (const { code, key } of cases.filter(
      (c) => c.code === 'ERR_KEY_TYPE' || c.key === cyclic,
    )) {
      assertCode(
        code,
        () => compareKeys(key, 1),
        () => compareKeys(1, key),
      );
    }
  });

  it('are explained, with the way round them', () => {
    assert.throws(() => new SortedSet([{ a: 1 }]), /object.*\bby\b.*\bcompare\b/is);
    assert.throws(() => new SortedSet([Symbol()]), /symbol/i);
  });

  it('admit the arrays with the most elements', () => {
    for (const empty of ['', [], Buffer.alloc(0)]) {
      const key = new Array(MiB / 2 - 8).fill(empty);
      assert.equal(new SortedSet([key]).first().length, key.length);
    }
  });

  it('admit keys just inside them', () => {
    const long = span(0, 5).map((n) => 'x'.repeat(MiB - 32) + n);
    const keys = [1n << 4_000_000n, ...long, Buffer.alloc(MiB - 32, 7), nested(32)];
    const set = new SortedSet(keys.toReversed());
    assertElements(set, keys);
    assertElements(set.range({}).reverse(), keys.toReversed());
    assert.ok(keys.every((key) => set.delete(key)));
  });
});
