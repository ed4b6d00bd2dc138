import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { List, Vector } from 'native-collections';
import { assertElements } from '../support/contents.mjs';
import { describeOrder, directedOrders, keyDraws } from '../support/directed-orders.mjs';
import { assertCode, explode, Planted } from '../support/errors.mjs';
import { span } from '../support/numbers.mjs';
import { Random } from '../support/random.mjs';

const at = (list, index) => list.begin().advance(index);

describe('List', () => {
  it('erases at 20 and 70, and then between their neighbours', () => {
    const list = new List(span(1, 10).map((n) => 10 * n));
    const [first, second] = [at(list, 1), at(list, 6)].map((cursor) => list.erase(cursor));
    list.erase(first.next(), second.prev());
    assertElements(list, [10, 30, 60, 80, 90]);
  });

  it('moves one element within itself, and its cursor with it', () => {
    const list = new List('abcd');
    const cursor = at(list, 2);
    list.splice(list.begin(), list, cursor);
    list.splice(cursor, list, cursor);
    assertElements(list, [...'cabd']);
    assert.deepEqual([cursor.current, cursor.index], ['c', 0]);
  });

  it('takes one element or all from another list, whose cursors become invalid', () => {
    const [list, other] = [new List('az'), new List('bcd')];
    const [z, b, c] = [at(list, 1), at(other, 0), at(other, 1)];
    list.splice(z, other, c);
    assert.deepEqual([b.valid, c.valid], [true, false]);
    list.splice(z, other);
    list.splice(z, other);
    assertElements(list, [...'acbdz']);
    assertElements(other, []);
    assert.deepEqual([b.valid, z.index], [false, 4]);
  });

  it('refuses a bad splice, and loses nothing', () => {
    const [list, other] = [new List('abc'), new List('xyz')];
    assertCode(
      'ERR_CURSOR_RANGE',
      () => list.splice(list.end(), other, other.end()),
      () => list.splice(list.end(), other, at(other, 2), at(other, 1)),
      () => list.splice(list.end(), list, list.end(), at(list, 1)),
      () => list.splice(at(list, 1), list),
    );
    assertCode(
      'ERR_CURSOR_FOREIGN',
      () => list.splice(other.end(), other),
      () => list.splice(list.end(), other, list.begin()),
    );
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () => list.splice(list.end(), new Vector()),
      () => list.splice(list.end(), other, undefined, other.end()),
    );
    assertElements(list, [...'abc']);
    assertElements(other, [...'xyz']);
  });

  it('merges with its own elements first among equals', () => {
    const [list, other] = [new List([1, 3, 5]), new List([0, 3.5, 3.25, 9])];
    const cursor = at(list, 2);
    assert.equal(list.merge(other, { by: Math.floor }), list);
    assertElements(list.merge(list), [0, 1, 3, 3.5, 3.25, 5, 9]);
    assertElements(other, []);
    assert.equal(cursor.index, 5);
    assertElements(new List('ac').merge(new List('bd')), [...'abcd']);
    assertElements(new List().merge(new List('bd')), [...'bd']);
  });

  it('merges under descending and fields', () => {
    const random = new Random();
    for (const draw of Object.values(keyDraws)) {
      for (const { order, byPosition } of directedOrders) {
        const [a, b] = [12, 9].map((size) =>
          span(0, size)
            .map(() => draw(random))
            .sort(byPosition),
        );
        const merged = new List(a).merge(new List(b), order).toArray();
        assert.deepEqual(merged, [...a, ...b].sort(byPosition), describeOrder(order));
      }
    }
  });

  it('leaves both lists whole when a merge fails', () => {
    const [list, other] = [new List([1]), new List([{}])];
    assertCode('ERR_KEY_TYPE', () => list.merge(other));
    assertCode('ERR_INVALID_ARG_TYPE', () => list.merge([2]));
    assert.throws(() => list.merge(other, explode), Planted);
    assertElements(list, [1]);
    assertElements(other, [{}]);
  });

  it('removes keys by value and anything else by identity', () => {
    const object = {};
    const list = new List([[1], object, NaN, {}, [1], undefined, new Date(5)]);
    const counts = [[1], object, NaN, undefined, new Date(5), 7].map((value) => list.remove(value));
    assert.deepEqual(counts, [2, 1, 1, 1, 1, 0]);
    assertElements(list, [{}]);
  });

  it('never takes a new element for the one that a cursor was on', () => {
    for (const remove of [(list) => list.pop(), (list) => list.clear()]) {
      const list = new List(['a']);
      const cursor = list.begin();
      remove(list);
      list.push('a');
      assert.equal(cursor.valid, false);
    }
  });

  it('keeps an iterator on the last element when the front grows between pops', () => {
    const list = new List('bc');
    const iterator = list[Symbol.iterator]();
    iterator.next();
    list.pop();
    list.unshift('a');
    list.pop();
    list.push('d');
    assert.deepEqual([...iterator], ['d']);
  });
});
