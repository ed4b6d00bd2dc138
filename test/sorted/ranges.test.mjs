import assert from 'node:assert/strict';
import { it } from 'node:test';
import { assertElements } from '../support/contents.mjs';
import { assertCode } from '../support/errors.mjs';
import { span } from '../support/numbers.mjs';
import { describeSorted } from '../support/sorted-variants.mjs';

describeSorted('ranges', {}, (variant) => {
  function rangeOf(container, bounds) {
    const keys = Object.entries(bounds).map(([name, n]) => [name, variant.key(n)]);
    return container.range(Object.fromEntries(keys));
  }

  it('honour each bound, and the tighter of two', () => {
    for (const [bounds, from, to] of [
      [{}, 0, 6],
      [{ gt: 2 }, 3, 6],
      [{ gte: 2 }, 2, 6],
      [{ lt: 2 }, 0, 2],
      [{ lte: 2 }, 0, 3],
      [{ gte: 2, lte: 2 }, 2, 3],
      [{ gt: 1, gte: 1, lt: 4, lte: 4 }, 2, 4],
      [{ gt: 0, gte: 3, lt: 9, lte: 4 }, 3, 5],
    ]) {
      assertElements(rangeOf(variant.filled(6), bounds), variant.elements(span(from, to)));
    }
  });

  it('are empty when inverted or beside the keys', () => {
    const container = variant.of(-10, -9);
    for (const bounds of [
      { gte: 0.01, lte: 4 },
      { gte: -9, lte: -10 },
      { gt: -9, lt: -9 },
    ]) {
      const range = rangeOf(container, bounds);
      assertElements(range, []);
      assertElements(range.reverse(), []);
      assert.ok(range.begin().equals(range.end()));
      assert.equal(range.delete(), 0);
    }
    assert.equal(container.size, 2);
  });

  it('take an undefined bound for none', () => {
    const range = variant.filled(3).range({ gt: undefined, lte: undefined, prefix: undefined });
    assert.equal(range.size, 3);
  });

  it('refuse unknown bounds, and bounds that are no object', () => {
    for (const bounds of [{ from: 1 }, { gte: variant.key(1), le: 2 }, 5, 'a', null]) {
      assertCode('ERR_INVALID_ARG_TYPE', () => variant.of(1).range(bounds));
    }
  });

  it('are live and can be iterated again', () => {
    const container = variant.of();
    const range = rangeOf(container, { gte: 2, lt: 5 });
    assertElements(range, []);
    for (const n of span(0, 8)) variant.add(container, variant.element(n));
    assertElements(range, variant.elements([2, 3, 4]));
    container.delete(variant.key(2));
    assertElements(range, variant.elements([3, 4]));
  });

  it('give keys, values and an array, either way round', () => {
    const range = rangeOf(variant.filled(5), { gt: 2 });
    for (const [view, numbers] of [
      [range, [3, 4]],
      [range.reverse(), [4, 3]],
      [range.reverse().reverse(), [3, 4]],
    ]) {
      const elements = variant.elements(numbers);
      const keys = numbers.map((n) => variant.key(n));
      assert.deepEqual(view.toArray(), elements);
      assert.deepEqual(view.at(-1), elements[1]);
      assert.deepEqual([...view.keys()], keys);
      assert.deepEqual([...view.values()], variant.isMap ? elements.map(([, v]) => v) : keys);
    }
  });

  it('slice as arrays do', () => {
    const range = rangeOf(variant.filled(8), { gte: 2, lt: 6 });
    const indices = [undefined, -Infinity, -9, -2, 0, 1.5, 3, 9, NaN];
    for (const view of [range, range.reverse(), range.slice(1).reverse()]) {
      for (const from of indices) {
        for (const to of indices) assertElements(view.slice(from, to), [...view].slice(from, to));
      }
    }
  });

  it('have live slices', () => {
    const container = variant.filled(5);
    const topTwo = container.range({}).slice(-2);
    variant.add(container, variant.element(9));
    assertElements(topTwo, variant.elements([4, 9]));
  });

  it('keep the bounds of a slice through one iteration', () => {
    const container = variant.filled(8);
    const seen = [];
    for (const element of container.range({}).slice(2, 5)) {
      seen.push(element);
      variant.remove(container, element);
    }
    assert.deepEqual(seen, variant.elements([2, 3, 4]));
  });

  it('delete whole subtrees, and count them', () => {
    const container = variant.filled(6000);
    assert.equal(rangeOf(container, { gt: 2, lt: 5997 }).delete(), 5994);
    assert.equal(container.range({}).reverse().slice(0, 2).delete(), 2);
    assertElements(container, variant.elements([0, 1, 2, 5997]));
  });
});

describeSorted('prefixes', { isNatural: true }, (variant) => {
  it('combine with other bounds', () => {
    const words = ['ca', 'car', 'card', 'care', 'cat'].map((word) => variant.elementOf(word, 1));
    const range = variant.create(words).range({ prefix: 'car', gt: 'car', lt: 'z' });
    assert.deepEqual([...range.keys()], ['card', 'care']);
  });

  it('must be a string, bytes or an array', () => {
    for (const prefix of [1, null, new Date(0), {}]) {
      assert.throws(() => variant.of(1).range({ prefix }), { name: 'TypeError', code: /^ERR_/ });
    }
  });
});

describeSorted('prefixes', { isNatural: false }, (variant) => {
  it('mean nothing for the keys of another order', () => {
    assertCode('ERR_INVALID_ARG_TYPE', () => variant.of(1).range({ prefix: 'a' }));
  });
});
