import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { HashMap, HashSet } from 'native-collections';
import { inChild } from '../support/child.mjs';
import { span } from '../support/numbers.mjs';

describe('a hash container at scale', () => {
  it('passes 2^24 entries with a JavaScript heap of 64 MB', () => {
    const program = ({ HashMap }) => {
      const map = new HashMap();
      const keys = new Float64Array(2 ** 16);
      for (let first = 0; first < 2 ** 24; first += keys.length) {
        for (let i = 0; i < keys.length; i++) keys[i] = first + i;
        map.setMany(keys, keys);
      }
      map.set(-1, 'one more').delete(5);
      return [map.size, map.get(2 ** 24 - 1), map.get(-1), map.find(-1).index];
    };
    const result = inChild(program, { flags: ['--max-old-space-size=64'] });
    assert.deepEqual(result, [2 ** 24, 2 ** 24 - 1, 'one more', 2 ** 24 - 1]);
  });

  for (const [name, key] of [
    ['numbers', (n) => n],
    ['strings', (n) => `key ${1e6 + n}`],
  ]) {
    it(`keeps its memory flat while ${name} churn`, () => {
      const set = new HashSet(span(0, 1000).map(key));
      const peakOver = (from, to) => {
        let peak = 0;
        for (let n = from; n < to; n++) {
          set.add(key(n)).delete(key(n - 1000));
          peak = Math.max(peak, set.memoryUsage());
        }
        return peak;
      };
      const early = peakOver(1000, 10_000);
      assert.ok(peakOver(10_000, 100_000) <= early);
      assert.deepEqual([...set], span(99_000, 100_000).map(key));
    });
  }

  it('does not pile up large keys that come and go among small ones', () => {
    const set = new HashSet(span(0, 5000).map(String));
    for (const n of span(0, 500)) set.add('x'.repeat(50_000) + n).delete('x'.repeat(50_000) + n);
    assert.ok(set.memoryUsage() < 2 ** 20);
  });

  it('gives memory back as it empties', () => {
    const map = HashMap.fromColumns(span(0, 50_000), span(0, 50_000));
    const full = map.memoryUsage();
    map.eraseIf(([key]) => key % 100 !== 0);
    assert.ok(map.memoryUsage() < full / 10);
    assert.deepEqual(
      [...map.keys()],
      span(0, 500).map((n) => n * 100),
    );
  });
});
