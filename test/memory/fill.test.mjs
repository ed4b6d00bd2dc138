import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { SortedMap } from 'native-collections';
import { span } from '../support/numbers.mjs';
import { Random } from '../support/random.mjs';

const size = 60_000;

function filled(keys, order) {
  const map = new SortedMap([], order);
  for (const key of keys) map.set(key, 0);
  return map;
}

function assertBytesAtMost(map, most) {
  const bytes = map.memoryUsage() / map.size;
  assert.ok(bytes <= most, `${bytes} bytes an entry`);
}

for (const order of [undefined, { descending: true }]) {
  describe(`the leaves of ${order ? 'a descending' : 'an ascending'} map of numbers`, () => {
    it('take 22 bytes an entry or less after random inserts, and 28 after erasing half', () => {
      const random = new Random();
      const map = filled(random.shuffled(span(0, size)), order);
      assertBytesAtMost(map, 22);
      for (const key of random.shuffled(span(0, size)).slice(size / 2)) map.delete(key);
      assertBytesAtMost(map, 28);
      assertBytesAtMost(map.shrinkToFit(), 18);
    });

    it('take 22 or less under fifty interleaved series', () => {
      const keys = span(0, size).map((n) => (n % 50) * size + n);
      assertBytesAtMost(filled(keys, order), 22);
    });
  });
}

it('interleaved series of array keys take little more than a bulk load', () => {
  const map = filled(span(0, size).map((n) => [n % 50, n]));
  assertBytesAtMost(map, (1.3 * map.clone().shrinkToFit().memoryUsage()) / size);
});
