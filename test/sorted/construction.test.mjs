import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { SortedMap } from 'native-collections';
import { assertElements } from '../support/contents.mjs';
import { assertCode, explode, Planted } from '../support/errors.mjs';
import { closable } from '../support/iterables.mjs';
import { describeSorted } from '../support/sorted-variants.mjs';

describeSorted('the constructor', { isNatural: true }, (variant) => {
  const adder = variant.isMap && !variant.isMulti ? 'set' : 'add';

  it('reads any iterable to its end, without closing it', () => {
    const source = closable(variant.elements([2, 1]));
    assertElements(variant.create(source), variant.elements([1, 2]));
    assert.equal(source.closings, 0);
  });

  it('refuses what is not iterable', () => {
    for (const source of [1, true, {}, { length: 0 }]) {
      assertCode('ERR_INVALID_ARG_TYPE', () => variant.create(source));
    }
  });

  it(`adds through the ${adder}() of a subclass`, () => {
    const calls = [];
    class Spied extends variant.Class {
      [adder](...args) {
        calls.push(variant.isMap ? args : args[0]);
      }
    }
    assertElements(variant.create(variant.elements([2, 1]), { Class: Spied }), []);
    assert.deepEqual(calls, variant.elements([2, 1]));
  });

  it('closes the iterator when a key is refused', () => {
    const source = closable([variant.element(1), variant.elementOf({}, 1), variant.element(2)]);
    assertCode('ERR_KEY_TYPE', () => variant.create(source));
    assert.equal(source.closings, 1);
  });

  it('lets out the error of a generator that throws halfway', () => {
    function* halfway() {
      yield variant.element(1);
      explode();
    }
    assert.throws(() => variant.create(halfway()), Planted);
  });

  if (variant.isMap) {
    it('reads properties 0 and 1 of each entry, never iterating it', () => {
      const entry = { 0: 'key', 1: 'value', [Symbol.iterator]: explode };
      assertElements(variant.create([entry, ['lone']]), [
        ['key', 'value'],
        ['lone', undefined],
      ]);
    });

    it('closes the iterator at an entry that is no object', () => {
      for (const entry of ['ab', 1, null, undefined]) {
        const source = closable([entry]);
        assertCode('ERR_INVALID_ARG_TYPE', () => variant.create(source));
        assert.equal(source.closings, 1);
      }
    });
  }
});

describe('SortedMap.groupBy', () => {
  it('groups items under sorted keys, passing each with its index', () => {
    const groups = SortedMap.groupBy('abcde', (...args) => [args.length, -(args[1] % 2)]);
    assert.ok(groups instanceof SortedMap);
    assertElements(groups, [
      [
        [2, -1],
        ['b', 'd'],
      ],
      [
        [2, 0],
        ['a', 'c', 'e'],
      ],
    ]);
  });

  it('takes an order, and needs no `this`', () => {
    const { groupBy } = SortedMap;
    const groups = groupBy([1.5, 2.5, 1.25], Math.floor, (a, b) => b - a);
    assert.deepEqual([...groups.values()], [[2.5], [1.5, 1.25]]);
  });

  it('checks its arguments', () => {
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () => SortedMap.groupBy(undefined, String),
      () => SortedMap.groupBy([], undefined),
    );
  });

  it('closes the iterator when the callback throws', () => {
    const source = closable([1, 2]);
    assert.throws(() => SortedMap.groupBy(source, explode), Planted);
    assert.equal(source.closings, 1);
  });
});
