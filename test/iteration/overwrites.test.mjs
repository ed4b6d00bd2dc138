// A loop keeps its batch while it overwrites its own element, so nothing stale may show through.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { HashMap, SortedMap } from 'native-collections';
import BTree from 'native-collections/sorted-btree';
import { span } from '../support/numbers.mjs';

const numbered = (size) => span(0, size).map((n) => [n, n]);
const constants = [undefined, null, true, false];

for (const Class of [SortedMap, HashMap, BTree]) {
  describe(`a loop over a ${Class.name}`, () => {
    it('sees what it has written ahead, while it overwrites each element', () => {
      for (const wrap of [(n) => n, (n) => ({ n }), (n) => constants[n % 4]]) {
        const [real, model] = [new Class(numbered(600)), new Map(numbered(600))];
        const run = (map) => {
          const seen = [];
          for (const [key, value] of map.entries()) {
            seen.push([key, value]);
            map.set(key, wrap(key + 1));
            if (key % 50 === 7) map.set(key + 2, wrap(key));
          }
          return [seen, [...map.entries()]];
        };
        assert.deepEqual(run(real), run(model));
      }
    });

    it('sees a value that was written before its first step', () => {
      const map = new Class(numbered(20));
      const iterator = map.entries();
      map.set(0, 'new');
      assert.deepEqual(iterator.next().value, [0, 'new']);
    });
  });
}

describe('values that are constants, after numbers', () => {
  const mixed = [...numbered(20), ...constants.map((value, n) => [20 + n, value])];
  const ways = {
    'a clone': () => new SortedMap(mixed).clone(),
    'a hashed clone': () => new HashMap(mixed).clone(),
    'a union': () => new SortedMap(numbered(20)).union(new SortedMap(mixed.slice(20))),
  };
  for (const [name, make] of Object.entries(ways)) {
    it(`are read from ${name}`, () => assert.deepEqual([...make()], mixed));
  }
});
