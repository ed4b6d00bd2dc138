import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { runInNewContext } from 'node:vm';
import { SortedMap, SortedSet } from 'native-collections';
import { assertElements } from '../support/contents.mjs';
import { describeSorted } from '../support/sorted-variants.mjs';

describe('keys that differ', () => {
  for (const keys of [
    [1, 2, NaN],
    [1, '1', '10', '2', '24x', 1n],
    ['\uffff', '\u{10000}', '\ud800', 'a\0', 'Ł', 'A'],
    [5, 5n, new Date(5), [5], [[5]], Buffer.of(5), '\x05'],
  ]) {
    it(`stay apart: ${keys.length} that start with a ${typeof keys[0]}`, () => {
      const map = new SortedMap(keys.map((key, index) => [key, index]));
      assert.equal(map.size, keys.length);
      keys.forEach((key, index) => assert.equal(map.get(key), index));
    });
  }
});

describe('keys that are one', () => {
  const oddNaN = new Float64Array(BigUint64Array.of(0xfff8_0000_0000_0123n).buffer)[0];
  const shared = new Uint8Array(new SharedArrayBuffer(2));
  shared.set([1, 2]);

  for (const [name, stored, ...spellings] of [
    ['zeros', 0, -0],
    ['zeros in arrays', [0], [-0]],
    ['NaNs', NaN, oddNaN],
    ['Dates', new Date(7), new Date(7), runInNewContext('new Date(7)')],
    ['arrays', [1, ['a']], runInNewContext('[1, ["a"]]'), new Proxy([1, ['a']], {})],
    [
      'bytes',
      Buffer.of(1, 2),
      Uint8Array.of(1, 2),
      Uint8Array.of(0, 1, 2, 3).subarray(1, 3),
      runInNewContext('Uint8Array.of(1, 2)'),
      shared,
    ],
  ]) {
    it(`merge: ${name}`, () => {
      for (const spelling of spellings) {
        assertElements(new SortedSet([spelling, stored]), [stored]);
      }
    });
  }
});

describe('a stored key', () => {
  for (const [name, make, spoil] of [
    ['Date', () => new Date(1), (key) => key.setTime(2)],
    ['Buffer', () => Buffer.of(1), (key) => key.fill(2)],
    ['array', () => [[1]], (key) => key[0].push(2)],
  ]) {
    it(`is a copy on the way in and out: ${name}`, () => {
      const key = make();
      const set = new SortedSet([key]);
      const [cursor, range] = [set.find(key), set.range({ gte: key, lte: key })];
      for (const copy of [key, set.first(), ...set, cursor.current]) spoil(copy);
      set.add(null).delete(null);
      assertElements(set, [make()]);
      assertElements(range, [make()]);
      assert.deepEqual(cursor.current, make());
    });

    it(`does not steer an iterator when changed: ${name}`, () => {
      const next = make();
      spoil(next);
      const set = new SortedSet([make(), next]);
      const iterator = set.values();
      spoil(iterator.next().value);
      set.add(null);
      assert.deepEqual([...iterator], [next]);
    });
  }
});

describeSorted('falsy keys and values', { isNatural: true }, (variant) => {
  for (const falsy of [0, -0, '', 0n, false, null, NaN]) {
    const label = Object.is(falsy, -0) ? '-0' : `${typeof falsy} ${falsy}`;

    it(`never takes ${label} for absent`, () => {
      const element = variant.elementOf(falsy === 0 ? 0 : falsy, falsy);
      const container = variant.create([variant.elementOf(falsy, falsy)]);
      const found = [container.first(), container.last(), container.at(0), container.floor(falsy)];
      found.push(container.ceiling(falsy), container.find(falsy).current, container.end().peek(-1));
      for (const each of found) assert.deepEqual(each, element);
      assert.deepEqual(
        ['gt', 'gte', 'lt', 'lte'].map((bound) => container.range({ [bound]: falsy }).size),
        [0, 1, 0, 1],
      );
      if (variant.isMap) assert.equal(container.get(falsy), falsy);

      const cursor = container.begin();
      variant.add(container, variant.elementOf(['last'], 1));
      assert.deepEqual(cursor.current, element);
      assert.equal(container.range({ lte: falsy }).size, 1);
      assert.deepEqual(container.popFirst(), element);
    });
  }
});
