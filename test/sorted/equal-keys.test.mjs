import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { SortedMultiMap, SortedMultiSet } from 'native-collections';
import { assertElements, walk } from '../support/contents.mjs';
import { span } from '../support/numbers.mjs';
import { describeSorted } from '../support/sorted-variants.mjs';

describeSorted('equal keys', { isMulti: true, holdsObjects: true }, (variant) => {
  const tagged = (n, ...tags) => tags.map((tag) => variant.elementHolding(n, tag));
  const [before, run, after] = [tagged(1, 'x'), tagged(2, 'c', 'a', 'b'), tagged(3, 'y')];
  const setUp = () => variant.create([run[0], ...after, run[1], ...before, run[2]]);
  const key = variant.key(2);

  it('all come back, in insertion order', () => {
    const container = setUp();
    assertElements(container, [...before, ...run, ...after]);
    assertElements(container.range({ gte: key, lte: key }), run);
    assert.deepEqual([container.count(key), container.rank(key)], [3, 1]);
    assert.deepEqual(
      container.equalRange(key).map((cursor) => cursor.index),
      [1, 4],
    );
  });

  it('are entered from the near side', () => {
    const container = setUp();
    assert.deepEqual([container.find(key).current, container.ceiling(key)], [run[0], run[0]]);
    assert.deepEqual(container.floor(key), run[2]);
    assert.deepEqual([container.lower(key), container.higher(key)], [...before, ...after]);
  });

  it('are joined at the back by insert', () => {
    const [cursor, inserted] = setUp().insert(key, 'new');
    assert.deepEqual([cursor.index, inserted], [4, true]);
  });

  it('are deleted together, and counted', () => {
    const container = setUp();
    assert.deepEqual([container.delete(key), container.delete(key)], [3, 0]);
    assertElements(container, [...before, ...after]);
  });

  it('each have their own cursor', () => {
    const container = setUp();
    const [first, second] = [container.cursorAt(1), container.cursorAt(2)];
    container.erase(first.clone());
    assert.equal(first.valid, false);
    assert.deepEqual(walk(second), [run[1], run[2], ...after]);
  });

  it('are visited when added behind the one being visited', () => {
    const container = variant.create([run[0]]);
    const iterator = container[Symbol.iterator]();
    iterator.next();
    container.clear();
    variant.add(container, run[1]);
    assert.deepEqual([...iterator], [run[1]]);
  });
});

describe('multi containers', () => {
  it('give the first value, or all of them', () => {
    const map = new SortedMultiMap().add('k', undefined).add('k', 2);
    assert.deepEqual([map.get('k'), map.getAll('k')], [undefined, [undefined, 2]]);
    assert.deepEqual([map.getAll('other'), map.getAll({})], [[], []]);
  });

  it('are equal only with equal keys in the same order', () => {
    const ofValues = (...values) => new SortedMultiMap(values.map((value) => ['k', value]));
    const rebuilt = ofValues(0, 1, 2);
    rebuilt.popFirst();
    assert.equal(ofValues(1, 2).equals(rebuilt), true);
    assert.equal(ofValues(2, 1).equals(rebuilt), false);
    assert.equal(new SortedMultiSet([1, 1, 2]).equals(new SortedMultiSet([1, 2, 2])), false);
  });

  it('have no members that need unique keys', () => {
    for (const Class of [SortedMultiMap, SortedMultiSet]) {
      for (const name of ['set', 'accumulate', 'getOrInsert', 'union', 'difference', 'diff']) {
        assert.equal(name in new Class(), false, name);
      }
    }
  });

  it('keep cursors on their own elements among a million equal keys', () => {
    const map = new SortedMultiMap();
    for (let n = 0; n < 1e6; n++) map.add(7, n);
    const cursors = span(1, 10).map((n) => map.cursorAt(n * 100_000));
    map.erase(map.cursorAt(50), map.cursorAt(150_050));
    map.add(7, 'last').add(6, 'first');
    assert.equal(map.count(7), 850_001);
    assert.equal(cursors.shift().valid, false);
    assert.deepEqual(
      cursors.map(({ value, index }) => [value, index]),
      span(2, 10).map((n) => [n * 100_000, n * 100_000 - 149_999]),
    );
  });
});
