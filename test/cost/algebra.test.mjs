// Between a small container and a large one, the work follows the small one.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { HashSet, SortedMap, SortedSet } from 'native-collections';
import { span } from '../support/numbers.mjs';
import { Meter } from './counting.mjs';

const MOST_CALLS = 300;

const meter = new Meter();
const by = meter.wrap(({ id }) => id);
const orders = { by: { by }, compare: { compare: meter.wrap((a, b) => a.id - b.id) } };

const keysOf = (ids, side) => ids.map((id) => ({ id, side }));
const large = keysOf(span(0, 5000), 'large');
const smalls = { three: keysOf([-1, 70, 4999], 'small'), none: [] };

function lacking(keys, others) {
  const ids = new Set(others.map(({ id }) => id));
  return keys.filter(({ id }) => !ids.has(id));
}
const sorted = (keys) => keys.toSorted((a, b) => a.id - b.id);

const setModels = {
  union: (a, b) => sorted([...a, ...lacking(b, a)]),
  intersection: (a, b) => lacking(a, lacking(a, b)),
  difference: lacking,
  symmetricDifference: (a, b) => sorted([...lacking(a, b), ...lacking(b, a)]),
  isSubsetOf: (a, b) => lacking(a, b).length === 0,
  isSupersetOf: (a, b) => lacking(b, a).length === 0,
  isDisjointFrom: (a, b) => lacking(a, b).length === a.length,
};

for (const [orderName, order] of Object.entries(orders)) {
  for (const [count, small] of Object.entries(smalls)) {
    const bothWays = [
      [small, large],
      [large, small],
    ];

    describe(`${count} against 5,000, under ${orderName}`, () => {
      for (const [name, model] of Object.entries(setModels)) {
        it(`a set's ${name}`, () => {
          for (const [mine, theirs] of bothWays) {
            const [a, b] = [new SortedSet(mine, order), new SortedSet(theirs, order)];
            const result = meter.within(MOST_CALLS, () => a[name](b));
            assert.deepEqual(result.elements ?? result, model(mine, theirs));
            assert.deepEqual([a.elements, b.elements], [mine, theirs]);
          }
        });
      }

      it("a map's union", () => {
        const entryOf = (key) => [key, key.side];
        const join = (mine, theirs, key) => `${mine} ${theirs} ${key.side}`;
        for (const [mine, theirs] of bothWays) {
          const [a, b] = [mine, theirs].map((keys) => new SortedMap(keys.map(entryOf), order));
          const theirSides = new Map(theirs.map(({ id, side }) => [id, side]));
          for (const merge of [undefined, join]) {
            const expected = setModels.union(mine, theirs).map((key) => {
              const side = theirSides.get(key.id) ?? key.side;
              return [key, merge && side !== key.side ? merge(key.side, side, key) : side];
            });
            assert.deepEqual([...meter.within(MOST_CALLS, () => a.union(b, merge))], expected);
          }
        }
      });
    });
  }
}

it('an empty HashSet takes over a large one without looking at its keys', () => {
  const full = new HashSet(large.toReversed(), { by });
  for (const name of ['union', 'symmetricDifference']) {
    const result = meter.within(0, () => new HashSet([], { by })[name](full));
    assert.deepEqual([...result], large.toReversed());
    result.clear();
    assert.equal(full.size, large.length);
  }
});

it('a merge that empties both maps still sees them as they were', () => {
  const small = new SortedMap([1, 2].map((n) => [n, 'mine']));
  const big = new SortedMap(span(0, 500).map((n) => [n, 'theirs']));
  const union = small.union(big, (mine, theirs) => {
    for (const map of [small, big]) map.clear();
    return mine + theirs;
  });
  assert.deepEqual(
    [union.size, ...union.getMany([1, 2, 3])],
    [500, 'minetheirs', 'minetheirs', 'theirs'],
  );
});
