import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { SortedMap, SortedSet } from 'native-collections';
import { assertElements } from '../support/contents.mjs';
import { assertCode, explode, Planted } from '../support/errors.mjs';
import { span } from '../support/numbers.mjs';
import { describeSorted } from '../support/sorted-variants.mjs';

const descending = (a, b) => (a < b) - (a > b);
const mapOf = (object, order) => new SortedMap(Object.entries(object), order);

const sources = {
  'a SortedMap': mapOf,
  'a SortedMap in another order': (object) => mapOf(object, descending),
  'a Map': (object) => new Map(Object.entries(object)),
  'an iterator of entries': (object) => Object.entries(object).reverse().values(),
};

for (const [name, source] of Object.entries(sources)) {
  describe(`a map with ${name}`, () => {
    it('forms a union in which the other wins', () => {
      const union = mapOf({ a: 1, b: 2 }).union(source({ b: undefined, c: 4 }));
      assertElements(union, Object.entries({ a: 1, b: undefined, c: 4 }));
    });

    it('merges the values of shared keys, and no others', () => {
      const union = mapOf({ a: 1, b: undefined }).union(source({ b: 3, c: 4 }), Array.of);
      assertElements(union, Object.entries({ a: 1, b: [undefined, 3, 'b'], c: 4 }));
    });

    it('is untouched by a merge that throws', () => {
      const map = mapOf({ b: 2 });
      assert.throws(() => map.union(source({ a: 1, b: 3 }), explode), Planted);
      assertElements(map, [['b', 2]]);
    });

    it('lists differences by Object.is, in its own order', () => {
      const changes = mapOf({ a: 1, b: 0, c: NaN }).diff(source({ b: -0, c: NaN, d: undefined }));
      assert.deepEqual(
        [...changes],
        [
          { key: 'a', kind: 'removed', before: 1, after: undefined },
          { key: 'b', kind: 'changed', before: 0, after: -0 },
          { key: 'd', kind: 'added', before: undefined, after: undefined },
        ],
      );
    });
  });
}

describe('map algebra', () => {
  it('keeps or drops the keys of any set-like, with its own values', () => {
    const map = mapOf({ a: 1, b: 2, c: 3 });
    for (const keys of [['b'], ['b', 'x', 'y', 'z']]) {
      const entries = keys.map((key) => [key, 'theirs']);
      for (const other of [
        new Set(keys),
        new SortedSet(keys),
        new Map(entries),
        new SortedMap(entries),
      ]) {
        assertElements(map.intersection(other), [['b', 2]]);
        assertElements(map.difference(other), Object.entries({ a: 1, c: 3 }));
      }
    }
  });

  it('builds the base class, in this order', () => {
    class Special extends SortedMap {}
    const map = new Special(Object.entries({ a: 1, b: 2 }), descending);
    for (const method of ['union', 'intersection', 'difference']) {
      const result = map[method](mapOf({ a: 1 }));
      assert.equal(result.constructor, SortedMap);
      assert.deepEqual(result.set('z', 0).first(), ['z', 0]);
    }
  });

  it('merges a key that two clones share', () => {
    const map = new SortedMap(span(0, 200).map((n) => [n, n]));
    const doubled = map.union(map.clone(), (mine, theirs) => mine + theirs);
    assertElements(
      doubled,
      span(0, 200).map((n) => [n, 2 * n]),
    );
  });

  it('survives a merge that clears both sides', () => {
    const [map, other] = [mapOf({ a: 1, b: 2 }), mapOf({ a: 3, b: 4 })];
    const union = map.union(other, (mine) => (map.clear(), other.clear(), mine));
    assertElements(union, Object.entries({ a: 1, b: 2 }));
  });

  it('checks its arguments at the call', () => {
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () => mapOf({}).union(1),
      () => mapOf({}).union([], 'merge'),
      () => mapOf({}).union(new SortedSet([1])),
      () => mapOf({}).intersection([]),
      () => mapOf({}).diff(undefined),
    );
  });
});

describeSorted('diff', { Class: SortedMap }, (variant) => {
  it('sees both sides as they were at the call', () => {
    const [before, after] = [variant.filled(600), variant.of()];
    const changes = before.diff(after);
    after.set(variant.key(0), 'late');
    const removed = [];
    for (const change of changes) {
      removed.push([change.key, change.before]);
      before.clear();
    }
    assert.deepEqual(removed, variant.elements(span(0, 600)));
  });

  it('finds the few changes between deep clones', () => {
    const before = variant.filled(6000);
    const after = before.clone();
    after.set(variant.key(10), 'value 10').set(variant.key(3000), {}).set(variant.key(6000), 1);
    after.delete(variant.key(0));
    assert.deepEqual(
      [...before.diff(after)].map(({ key, kind }) => [key, kind]),
      [
        [variant.key(0), 'removed'],
        [variant.key(3000), 'changed'],
        [variant.key(6000), 'added'],
      ],
    );
  });
});

describe('diff under a comparator', () => {
  it('does not compare the keys that two clones share', () => {
    let comparisons = 0;
    const entries = span(0, 20_000).map((n) => [n, n]);
    const before = new SortedMap(entries, (a, b) => (comparisons++, a - b));
    const after = before.clone().set(9999.5, 0);
    comparisons = 0;
    assert.equal([...before.diff(after)].length, 1);
    assert.ok(comparisons < 1000, `${comparisons} comparisons`);
  });
});
