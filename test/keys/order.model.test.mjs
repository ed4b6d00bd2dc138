import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { compareKeys, SortedMap, SortedMultiSet, SortedSet } from 'native-collections';
import { assertElements } from '../support/contents.mjs';
import { anyKey } from '../support/key-kinds.mjs';
import { canBePrefix, canonical, hasPrefix, referenceCompare } from '../support/key-order.mjs';
import { span } from '../support/numbers.mjs';
import { forAll, Random } from '../support/random.mjs';

const powers = [7n, 8n, 32n, 63n, 64n, 2040n, 2048n, 70_000n].map((bits) => 2n ** bits);
const magnitudes = powers.flatMap((power) => [power - 1n, power, power + 1n]);
const bytes = (...lists) => lists.map((list) => Buffer.from(list));

const ascending = {
  constants: [null, false, true],
  numbers: [-Infinity, -1e308, -1, -5e-324, 0, 5e-324, 1, 2 ** 53, 1e308, Infinity, NaN],
  bigints: [...magnitudes.map((n) => -n).reverse(), -1n, 0n, 1n, ...magnitudes],
  Dates: [-8.64e15, -1, 0, 1, 8.64e15].map((time) => new Date(time)),
  strings: ['', '\0', '\0\0', 'A', 'a', 'a\0', 'Ł', '\ud800', '\u{10000}', '\udfff', '\uffff'],
  bytes: bytes([], [0], [0, 0], [0, 255], [1], [9], [10], [10, 0], [255], [255, 255]),
  arrays: [[], [null], [9], [10], [10, 0], ['a'], ['a', 1], ['a\0'], [[]], [[], 0], [[0]]],
};
ascending['all kinds together'] = Object.values(ascending).flat();

describe('the natural order', () => {
  for (const [name, keys] of Object.entries(ascending)) {
    it(`sorts ${name}`, () => {
      keys.forEach((a, i) =>
        keys.forEach((b, j) => assert.equal(compareKeys(a, b), Math.sign(i - j))),
      );
      assertElements(new SortedSet(new Random().shuffled([...keys, ...keys])), keys);
    });
  }

  it('is what compareKeys gives for any two keys', () => {
    const agrees = (a, b) => assert.equal(compareKeys(a, b), referenceCompare(a, b));
    forAll([anyKey, anyKey], agrees, { runs: 2000 });
  });

  it('is how any keys come back, unchanged', () => {
    forAll([fc.array(anyKey, { maxLength: 150, size: 'max' })], (keys) => {
      assertElements(new SortedMultiSet(keys), keys.map(canonical).sort(referenceCompare));
    });
  });

  it('holds for every UTF-16 unit', () => {
    const units = span(0, 0x10000).map((unit) => String.fromCharCode(unit));
    assertElements(new SortedSet(units.toReversed()), units);
  });

  it('holds for strings of every length, ASCII or not', () => {
    const keys = span(0, 600).flatMap((n) =>
      ['', '\0', 'é', '\uffff'].map((s) => 'k'.repeat(n) + s),
    );
    const set = new SortedSet(new Random().shuffled(keys));
    assertElements(set, keys.sort());
    assert.ok(keys.every((key, index) => set.rank(key) === index));
  });

  it('keeps the keys with one prefix together', () => {
    const keys = ascending['all kinds together'];
    const set = new SortedSet(keys);
    for (const prefix of keys.filter(canBePrefix)) {
      assertElements(
        set.range({ prefix }),
        keys.filter((key) => hasPrefix(key, prefix)),
      );
    }
  });
});

describe('a first key of another kind', () => {
  const newcomers = [null, true, 0.5, 3n, 2n ** 64n, new Date(3), 'a', Buffer.of(1), [1]];

  for (const make of [Number, BigInt, (n) => new Date(n)]) {
    const entries = span(-150, 150).map((n) => [make(n * 2), { n }]);

    it(`is placed among ${typeof make(0)} keys by a look-up`, () => {
      const map = new SortedMap(entries);
      for (const key of newcomers) {
        const before = entries.filter(([other]) => referenceCompare(other, key) < 0);
        assert.deepEqual([map.has(key), map.rank(key)], [false, before.length]);
        assert.deepEqual(map.floor(key), before.at(-1));
        assert.equal(map.range({ gt: key }).size, entries.length - before.length);
      }
    });

    it(`leaves the cursors, iterators and clones over ${typeof make(0)} keys alone`, () => {
      for (const key of newcomers) {
        const map = new SortedMap(entries);
        const [cursor, iterator, snapshot] = [map.cursorAt(200), map.entries(), map.clone()];
        iterator.next();
        map.set(key, 'late');
        const all = [...entries, [key, 'late']].sort(([a], [b]) => referenceCompare(a, b));
        assert.deepEqual(cursor.current, entries[200]);
        assert.deepEqual([...iterator], all.slice(all.indexOf(entries[0]) + 1));
        assertElements(snapshot, entries);
        map.delete(key);
        assert.ok(map.equals(snapshot));
      }
    });
  }
});
