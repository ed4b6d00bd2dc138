import assert from 'node:assert/strict';
import { it } from 'node:test';
import { assertElements } from '../support/contents.mjs';
import { sizesByDepth, span } from '../support/numbers.mjs';
import { describeSorted } from '../support/sorted-variants.mjs';

describeSorted('look-ups', {}, (variant) => {
  it('find nothing in an empty container', () => {
    const container = variant.of();
    const key = variant.key(1);
    for (const method of ['first', 'last', 'popFirst', 'popLast']) {
      assert.equal(container[method](), undefined);
    }
    for (const method of ['floor', 'ceiling', 'lower', 'higher']) {
      assert.equal(container[method](key), undefined);
    }
    for (const method of ['find', 'lowerBound', 'upperBound']) {
      assert.ok(container[method](key).equals(container.end()));
    }
    assert.deepEqual([container.rank(key), container.count(key)], [0, 0]);
    assert.equal(container.memoryUsage(), 0);
  });

  for (const size of sizesByDepth) {
    it(`reach the outermost of ${size} keys from beyond them`, () => {
      const container = variant.filled(size);
      const [below, above] = [variant.key(-9), variant.key(size + 9)];
      const [scanned] = container.range({ lte: above }).reverse();
      const stepped = container.upperBound(above).prev().current;
      for (const found of [container.floor(above), container.lower(above), scanned, stepped]) {
        assert.deepEqual(found, variant.element(size - 1));
      }
      assert.deepEqual(container.higher(below), variant.element(0));
      assert.deepEqual([container.floor(below), container.ceiling(above)], [undefined, undefined]);
      assert.deepEqual([container.rank(below), container.rank(above)], [0, size]);
    });
  }

  it('index as Array#at does', () => {
    const container = variant.filled(3);
    const odd = [
      -0,
      1.9,
      -1.9,
      -0.5,
      NaN,
      undefined,
      null,
      true,
      '2',
      Infinity,
      -Infinity,
      2 ** 32,
    ];
    for (const index of [...span(-4, 4), ...odd]) {
      assert.deepEqual(container.at(index), [...container].at(index));
      assert.deepEqual(container.range({}).at(index), [...container].at(index));
    }
    assert.throws(() => container.at(1n), TypeError);
  });

  it('survive an index that empties the container as it is read', () => {
    for (const view of [(container) => container, (container) => container.range({})]) {
      const container = variant.filled(3);
      assert.equal(view(container).at({ valueOf: () => (container.clear(), 1) }), undefined);
    }
  });

  it('drain a container from both ends, freeing all of it', () => {
    const container = variant.filled(400);
    for (const n of span(0, 200)) {
      assert.deepEqual(container.popFirst(), variant.element(n));
      assert.deepEqual(container.popLast(), variant.element(399 - n));
    }
    assertElements(container, []);
    assert.equal(container.memoryUsage(), 0);
  });
});
