import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { SortedMultiSet, SortedSet } from 'native-collections';
import { assertElements } from '../support/contents.mjs';
import { assertCode, explode } from '../support/errors.mjs';
import { closable } from '../support/iterables.mjs';

const builders = ['union', 'intersection', 'difference', 'symmetricDifference'];
const predicates = ['isSubsetOf', 'isSupersetOf', 'isDisjointFrom'];

/** Set-likes that can be used in only one of the two ways. */
const asked = (size, has) => ({ size, has, keys: explode });
const listed = (size, keys) => ({ size, has: explode, keys: () => closable(keys) });
const oneToThree = () => new SortedSet([1, 2, 3]);

for (const method of [...builders, ...predicates]) {
  describe(`the argument of ${method}`, () => {
    const valid = { size: 0, has: () => false, keys: () => [].values() };

    it('must be set-like', () => {
      const spoiled = [{ size: undefined }, { size: 'x' }, { has: 1 }, { keys: undefined }];
      for (const other of [
        undefined,
        'ab',
        [1],
        ...spoiled.map((part) => ({ ...valid, ...part })),
      ]) {
        assertCode('ERR_INVALID_ARG_TYPE', () => oneToThree()[method](other));
      }
      assert.throws(() => oneToThree()[method]({ ...valid, size: 1n }), TypeError);
      assertCode('ERR_OUT_OF_RANGE', () => oneToThree()[method]({ ...valid, size: -1 }));
    });

    it('has size, has and keys read once each, in that order', () => {
      const reads = [];
      oneToThree()[method](new Proxy(valid, { get: (_, name) => (reads.push(name), valid[name]) }));
      assert.deepEqual(reads, ['size', 'has', 'keys']);
    });
  });
}

describe('set algebra with a set-like', () => {
  it('asks has() when this set is no larger', () => {
    const odd = asked(3, (n) => n % 2);
    assertElements(oneToThree().intersection(odd), [1, 3]);
    assertElements(oneToThree().difference(odd), [2]);
    assert.equal(oneToThree().isDisjointFrom(odd), false);
    assert.equal(oneToThree().isSubsetOf(odd), false);
    assert.equal(oneToThree().isSubsetOf(asked(Infinity, () => 'yes')), true);
  });

  it('reads keys() when this set is larger, once the size is truncated', () => {
    const other = listed('2.9', [3, 4, 3]);
    assertElements(oneToThree().intersection(other), [3]);
    assertElements(oneToThree().difference(other), [1, 2]);
    assertElements(oneToThree().union(other), [1, 2, 3, 4]);
    assert.equal(oneToThree().isDisjointFrom(other), false);
    assert.equal(oneToThree().isSupersetOf(other), false);
  });

  it('does not toggle a key that is listed twice', () => {
    assertElements(oneToThree().symmetricDifference(listed(4, [3, 3, 4, 4])), [1, 2, 4]);
  });

  it('answers from the sizes where it can', () => {
    assert.equal(oneToThree().isSubsetOf(asked(2, explode)), false);
    assert.equal(oneToThree().isSupersetOf(asked(4, explode)), false);
  });

  it('closes the iterator only when it stops early', () => {
    for (const [method, keys, closings] of [
      ['isSupersetOf', [9, 1], 1],
      ['isSupersetOf', [1, 2], 0],
      ['isDisjointFrom', [1, 9], 1],
      ['isDisjointFrom', [8, 9], 0],
    ]) {
      const iterator = closable(keys);
      oneToThree()[method]({ size: 2, has: explode, keys: () => iterator });
      assert.equal(iterator.closings, closings);
    }
  });

  it('needs only next() of the iterator, and calls methods on their owner', () => {
    const other = {
      size: 1,
      items: [4],
      has(key) {
        return this.items.includes(key);
      },
      keys() {
        const iterator = this.items.values();
        return { next: () => iterator.next() };
      },
    };
    assertElements(oneToThree().union(other), [1, 2, 3, 4]);
    assert.equal(new SortedSet([4]).isSubsetOf(other), true);
  });

  it('refuses a keys() that gives no iterator', () => {
    for (const result of [undefined, {}, { next: () => 1 }]) {
      assert.throws(
        () => oneToThree().union({ size: 1, has: explode, keys: () => result }),
        TypeError,
      );
    }
  });

  it('copies this set after keys() is called, and before it is stepped', () => {
    for (const method of ['union', 'symmetricDifference']) {
      const set = oneToThree();
      const next = () => (set.add(5), { done: true });
      const other = { size: 0, has: explode, keys: () => (set.add(4), { next }) };
      assertElements(set[method](other), [1, 2, 3, 4]);
    }
  });

  it('walks this set live in intersection, but a copy in difference', () => {
    const deleting = (set, answer) => asked(9, () => (set.delete(2), answer));
    const [first, second] = [oneToThree(), oneToThree()];
    assertElements(first.intersection(deleting(first, true)), [1, 3]);
    assertElements(second.difference(deleting(second, false)), [1, 2, 3]);
  });

  it('passes over a bad key, unless it would have to store it', () => {
    const other = new Set([{}, 1]);
    assertElements(oneToThree().intersection(other), [1]);
    assertElements(oneToThree().difference(other), [2, 3]);
    assert.equal(oneToThree().isSupersetOf(other), false);
    assertCode('ERR_KEY_TYPE', () => oneToThree().union(other));
  });

  it('takes the keys of a Map or a multiset', () => {
    assertElements(oneToThree().union(new Map([[4, 'value']])), [1, 2, 3, 4]);
    assertElements(oneToThree().symmetricDifference(new SortedMultiSet([3, 3, 4, 4])), [1, 2, 4]);
  });

  it('heeds the methods that a subclass of ours overrides', () => {
    class Everything extends SortedSet {
      has() {
        return true;
      }
    }
    assertElements(oneToThree().intersection(new Everything([7, 8, 9])), [1, 2, 3]);
  });

  it('builds the base class, without calling add()', () => {
    class Sealed extends SortedSet {}
    const set = new Sealed([1, 2]);
    Sealed.prototype.add = explode;
    for (const method of builders) {
      assert.equal(set[method](new Set([2, 3])).constructor, SortedSet);
    }
  });
});
