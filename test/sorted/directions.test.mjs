import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import {
  HashMap,
  MultiIndex,
  SortedMap,
  SortedMultiMap,
  SortedMultiSet,
  SortedSet,
} from 'native-collections';
import { view } from 'native-collections/views';
import { assertElements } from '../support/contents.mjs';
import { anyKey } from '../support/key-kinds.mjs';
import { canBePrefix, canonical, compareFields, hasPrefix } from '../support/key-order.mjs';
import { span } from '../support/numbers.mjs';
import { forAll } from '../support/random.mjs';

const descending = { descending: true };

describe('descending and fields', () => {
  it('order any keys, give them back as they were, and keep a prefix together', () => {
    const keys = fc.array(fc.oneof(anyKey, fc.array(anyKey, { maxLength: 4 })), {
      maxLength: 60,
      size: 'max',
    });
    const anyFields = fc.array(fc.constantFrom('asc', 'desc'), { maxLength: 4 });
    forAll([keys, anyFields, fc.boolean()], (given, fields, descends) => {
      const sorted = given
        .map(canonical)
        .sort((a, b) => (descends ? -1 : 1) * compareFields(a, b, fields));
      const order = { fields, descending: descends };
      const set = new SortedMultiSet(given, order);
      assertElements(set, sorted);
      assertElements(SortedMultiSet.fromColumns(given, order), sorted);
      for (const prefix of given.filter(canBePrefix).map((key) => key.slice(0, 1))) {
        const expected = sorted.filter((key) => hasPrefix(key, prefix));
        assertElements(set.range({ prefix }), expected);
        assert.equal(set.range({ prefix }).size, expected.length);
      }
    });
  });

  it('turn position round, and leave size alone', () => {
    const bids = new SortedSet([99, 100, 101, 103], descending);
    assert.deepEqual([bids.first(), bids.rank(100), bids.lowerBound(102).current], [103, 2, 101]);
    assert.deepEqual([...bids.range({ gte: 100 })], [103, 101, 100]);
    assert.deepEqual([bids.floor(102), bids.ceiling(102), bids.lower(99)], [101, 103, undefined]);
  });

  it('keep equal keys oldest first', () => {
    const map = SortedMultiMap.fromColumns([1, 2, 1, 2], ['a', 'b', 'c', 'd'], descending);
    assert.deepEqual([...map.values()], ['b', 'd', 'a', 'c']);
    assert.deepEqual(
      [map.floor(2)[1], map.lower(2)[1], map.ceiling(1)[1], map.higher(1)[1]],
      ['d', 'c', 'a', 'b'],
    );
  });

  it("give a reversed range's reverse cursors a base, after an erase too", () => {
    const map = new SortedMap(
      [
        [1, 'a'],
        [2, 'b'],
        [3, 'c'],
      ],
      descending,
    );
    const reversed = map.range().reverse();
    assert.ok(view(reversed).rbegin().equals(reversed.rbegin()));
    const following = map.erase(view(reversed).rbegin());
    assert.deepEqual([following.key, following.base().atEnd], [2, true]);
  });

  it('take typed columns of every width', () => {
    for (const Type of [Int8Array, Float32Array, BigInt64Array, BigUint64Array]) {
      const keys = Type.from([3, -1, 0, 2].map(Type.name.startsWith('Big') ? BigInt : Number));
      const set = SortedSet.fromColumns(keys, descending);
      assert.deepEqual(set.toColumns({ keys: Type }).keys, keys.toSorted().reverse());
      assert.deepEqual(set.hasMany(keys), Uint8Array.of(1, 1, 1, 1));
    }
  });

  it('leave number keys the bytes that they had', () => {
    const keys = span(0, 5000);
    const [up, down] = [undefined, descending].map((order) =>
      SortedMap.fromColumns(keys, keys, order),
    );
    assert.equal(down.memoryUsage(), up.memoryUsage());
  });

  it('reach the constructor of a subclass in a clone, and are copied in', () => {
    const seen = [];
    class Board extends SortedSet {
      constructor(keys, order) {
        super(keys, order);
        seen.push(order);
      }
    }
    const fields = ['desc'];
    const board = new Board(undefined, { fields, descending: true });
    fields[0] = 'asc';
    const copy = board.clone().add([1]).add([2]);
    assert.deepEqual(seen[1], { descending: true, fields: ['desc'] });
    assert.deepEqual([...copy], [[1], [2]]);
  });

  it('are refused by name where they are ill-formed or do not apply', async () => {
    const refusal = (name) => ({
      code: 'ERR_INVALID_ARG_TYPE',
      message: new RegExp(`\`${name}\``),
    });
    const by = (key) => key;
    for (const order of [
      { descending: 1 },
      { fields: 'desc' },
      { fields: ['down'] },
      { fields: new Array(2) },
    ]) {
      const expected = refusal(Object.keys(order)[0]);
      assert.throws(() => new SortedSet([], order), expected);
      assert.throws(() => new MultiIndex({ n: { kind: 'sorted', by, ...order } }), expected);
      await assert.rejects(SortedSet.fromColumnsAsync([], { by, ...order }), expected);
    }
    assert.throws(() => new HashMap([], descending), refusal('descending'));
    assert.throws(
      () => new MultiIndex({ n: { kind: 'hashed', by, ...descending } }),
      refusal('descending'),
    );
    assert.throws(
      () => new MultiIndex({ n: { kind: 'hashed', by, sparse: 1 } }),
      refusal('sparse'),
    );
    assert.throws(
      () => new MultiIndex({ n: { kind: 'hashed', by } }, [undefined]),
      /`sparse: true`/,
    );
  });
});
