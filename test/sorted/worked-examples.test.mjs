import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { SortedMap, SortedMultiMap } from 'native-collections';
import { assertElements } from '../support/contents.mjs';

const entries = (text) => text.split(' ').map((word) => [word[0], Number(word.slice(1))]);

describe('erasing by cursor, by key and by stretch', () => {
  it('from a map', () => {
    const map = new SortedMap(entries('a10 b20 c30 d40 e50 f60'));
    map.erase(map.find('b'));
    assert.equal(map.delete('c'), true);
    map.erase(map.find('e'), map.end());
    assertElements(map, entries('a10 d40'));
  });

  it('from a multimap', () => {
    const map = new SortedMultiMap(entries('a10 b20 b30 c40 d50 d60 e70 f80'));
    map.erase(map.find('b'));
    assert.equal(map.delete('d'), 2);
    map.erase(map.find('e'), map.end());
    assertElements(map, entries('a10 b30 c40'));
  });
});
