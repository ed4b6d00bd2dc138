import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as bulk from 'native-collections/bulk';
import { Random } from '../support/random.mjs';
import { assertSame, compare, kinds, noise } from './model.mjs';

const countIn = (array, test) => array.filter(test).length;
const copiesIn = (array, value) => countIn(array, (other) => compare(other, value) === 0);
const distinct = (sorted) => sorted.filter((v, i) => i === 0 || compare(sorted[i - 1], v) !== 0);

const copiesKept = {
  merge: (a, b) => a + b,
  union: Math.max,
  intersection: Math.min,
  difference: (a, b) => Math.max(a - b, 0),
};

function* sortedPairs(Kind) {
  const random = new Random();
  for (let round = 0; round < 40; round++) {
    const pool = noise(Kind, 1 + random.below(30), random);
    const draw = () => new Kind(random.below(random.pick([3, 80]))).map(() => random.pick(pool));
    yield [draw().sort(), draw().sort()];
    // So unequal that the short one is searched for in the long one.
    if (round % 8 !== 0) continue;
    const [short, long] = [6, 250].map((length) => new Kind(length).map(() => random.pick(pool)));
    long.set(noise(Kind, 240, random));
    yield [short.sort(), long.sort().slice()];
    yield [long, short];
  }
}

for (const Kind of kinds) {
  describe(`sorted ${Kind.name}`, () => {
    it('has its runs found', () => {
      for (const [sorted] of sortedPairs(Kind)) {
        const expected = distinct(sorted);
        const { values, counts } = bulk.runLengths(sorted);
        assertSame(bulk.unique(sorted), expected, 'unique');
        assertSame(values, expected, 'values');
        assertSame(
          counts,
          Uint32Array.from(expected, (v) => copiesIn(sorted, v)),
          'counts',
        );
      }
    });

    it('is searched from either side', () => {
      for (const [sorted, queries] of sortedPairs(Kind)) {
        queries.reverse();
        const below = (limit) =>
          Uint32Array.from(queries, (q) => countIn(sorted, (v) => compare(v, q) < limit));
        assertSame(bulk.searchSorted(sorted, queries), below(0), 'left');
        assertSame(bulk.searchSorted(sorted, queries, 'right'), below(1), 'right');
      }
    });

    for (const [name, kept] of Object.entries(copiesKept)) {
      it(`counts duplicates in ${name}`, () => {
        for (const [a, other] of sortedPairs(Kind)) {
          for (const b of [other, a.subarray(1)]) {
            const expected = [...distinct(Kind.of(...a, ...b).sort())].flatMap((value) =>
              new Array(kept(copiesIn(a, value), copiesIn(b, value))).fill(value),
            );
            const result = bulk[name](a, b);
            assertSame(result, Kind.from(expected), name);
            assert.equal(result.buffer.byteLength, result.byteLength);
          }
        }
      });
    }
  });
}
