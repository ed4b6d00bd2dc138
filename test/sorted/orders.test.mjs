import assert from 'node:assert/strict';
import { describe, it, mock } from 'node:test';
import { SortedMap, SortedSet } from 'native-collections';
import { assertElements } from '../support/contents.mjs';
import { assertCode } from '../support/errors.mjs';
import { describeSorted } from '../support/sorted-variants.mjs';

describeSorted('the order argument', { isNatural: true }, (variant) => {
  it('must name one function', () => {
    for (const order of [1, 'desc', { by: 1 }, { compare: 'a' }, { by: Number, compare: Number }]) {
      assertCode('ERR_INVALID_ARG_TYPE', () => variant.create([], { order }));
    }
  });

  for (const name of ['by', 'compare']) {
    it(`lets any value be a key under ${name}`, () => {
      const keys = [undefined, Symbol('key'), null, {}, () => {}, NaN, 1.5, 'text', 1n, false];
      const by = (key) => keys.findIndex((other) => Object.is(other, key));
      const order = name === 'by' ? { by } : { compare: (a, b) => by(a) - by(b) };
      const elements = keys.map((key) => variant.elementOf(key, 1));
      const container = variant.create(elements.toReversed(), { order });
      assertElements(container, elements);
      for (const cursor of keys.map((key) => container.find(key))) {
        assert.equal(variant.keyOf(cursor.current), keys[keys.length - container.size]);
        container.erase(cursor);
      }
      assert.equal(container.size, 0);
    });
  }
});

describeSorted('keys with an identity', { isNatural: false, isMulti: false }, (variant) => {
  it('are kept by an overwrite', () => {
    const [first, second] = [variant.key(1), variant.key(1)];
    const container = variant.create([variant.elementOf(first, 'old')]);
    variant.add(container, variant.elementOf(second, 'new'));
    assert.equal(container.insert(second, 'newer')[1], false);
    assert.equal(variant.keyOf(container.first()), first);
    assertElements(container, [variant.elementOf(first, 'new')]);
  });
});

describeSorted('by', { hasSortKeys: true }, (variant) => {
  it('is called once a call, with the key alone', () => {
    const by = mock.fn(variant.order.unwrap);
    const container = variant.create(variant.filled(200), { order: { by } });
    const adding = variant.isMap && !variant.isMulti ? ['set', 'getOrInsert'] : ['add'];
    const reading = ['has', 'count', 'rank', 'floor', 'find', 'equalRange'];
    [...adding, ...reading, 'insert', 'delete'].forEach((method, index) => {
      const key = variant.key(index + 0.5);
      by.mock.resetCalls();
      container[method](key, 'value');
      assert.deepEqual(
        by.mock.calls.map((call) => call.arguments),
        [[key]],
        method,
      );
    });
  });

  it('leaves an element where it was when its key is changed', () => {
    const container = variant.of(1, 2, 3);
    const cursor = container.cursorAt(1);
    variant.keyOf(cursor.current).sortKey = 99;
    container.popFirst();
    assert.ok(container.findBy(2).equals(cursor));
    container.erase(cursor);
    assertElements(container, variant.elements([3]));
  });

  it('finds and ranges by sort key', () => {
    const elements = [['a', 1], ['b', 1], ['b', 2], ['c']].map((sortKey) =>
      variant.elementOf({ sortKey }, 0),
    );
    const container = variant.create(elements);
    assert.deepEqual(container.findBy(['b', 2]).current, elements[2]);
    assert.ok(container.findBy(['b']).atEnd && container.findBy({}).atEnd);
    assertElements(container.rangeBy({ prefix: ['b'] }), elements.slice(1, 3));
    assertElements(container.rangeBy({ gt: ['b', 1] }), elements.slice(2));
    assertCode('ERR_KEY_TYPE', () => container.rangeBy({ gt: {} }));
  });
});

describeSorted('without by', { hasSortKeys: false }, (variant) => {
  it('there are no sort keys to look up', () => {
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () => variant.of(1).findBy(1),
      () => variant.of(1).rangeBy({}),
    );
  });
});

describe('a comparator', () => {
  it('counts by the sign of its answer alone', () => {
    for (const scale of [1e-300, 0.1, 2 ** 32, 1e300]) {
      assertElements(new SortedSet([2, 3, 1, 2], (a, b) => (a - b) * scale), [1, 2, 3]);
    }
  });

  it('may subtract infinities', () => {
    const set = new SortedSet([Infinity, 0, -Infinity, Infinity], (a, b) => a - b);
    assertElements(set, [-Infinity, 0, Infinity]);
  });

  it('decides which keys equals() takes for the same', () => {
    const { compare } = new Intl.Collator('en', { sensitivity: 'base' });
    const mapOf = (key, value) => new SortedMap([[key, value]], compare);
    assert.equal(mapOf('a', 1).equals(mapOf('Á', 1)), true);
    assert.equal(mapOf('a', 1).equals(mapOf('Á', 2)), false);
  });
});
