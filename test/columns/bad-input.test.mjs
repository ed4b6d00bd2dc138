import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { SortedMap, SortedSet } from 'native-collections';
import { assertElements } from '../support/contents.mjs';
import { assertCode, explode, Planted } from '../support/errors.mjs';
import { Watcher } from '../support/garbage.mjs';
import { span } from '../support/numbers.mjs';
import { describeSorted } from '../support/sorted-variants.mjs';

const tooLarge = '\u9000'.repeat(400_000);

describe('a bad column', () => {
  const entries = [[1, 'one']];

  for (const [bad, code] of [
    [{}, 'ERR_KEY_TYPE'],
    [new Date(NaN), 'ERR_KEY_TYPE'],
    [tooLarge, 'ERR_KEY_TOO_LARGE'],
  ]) {
    it(`names the index of a key that is ${code}, and changes nothing`, async () => {
      const map = new SortedMap(entries);
      const keys = span(0, 5000).with(4321, bad);
      const error = { code, message: /index 4321\b/ };
      assert.throws(() => map.setMany(keys, span(0, 5000)), error);
      assert.throws(() => map.accumulate(keys), error);
      assert.throws(() => SortedSet.fromColumns(keys), error);
      await assert.rejects(SortedSet.fromColumnsAsync(keys), error);
      assertCode(code, () => new SortedSet(keys));
      assertElements(map, entries);
    });

    it(`takes such a key for absent in a look-up`, () => {
      const map = SortedMap.fromColumns([0, 'a', 'b'], [1, 2, 3]);
      assert.deepEqual(map.getMany(['a', bad, 0, undefined]), [2, undefined, 1, undefined]);
      assert.deepEqual([...map.hasMany([bad, 'b'])], [0, 1]);
      assert.equal(map.deleteMany([bad, 'b', undefined]), 1);
      assert.deepEqual([...map.keys()], [0, 'a']);
    });
  }

  it('is refused for its length, its type or an amount', () => {
    const map = new SortedMap(entries);
    assertCode(
      'ERR_OUT_OF_RANGE',
      () => map.setMany([1, 2], [1]),
      () => map.accumulate([2], [1, 2]),
    );
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () => map.setMany('ab', [1, 2]),
      () => map.setMany([1]),
      () => map.hasMany(new Set([1])),
      () => map.deleteMany(new DataView(new ArrayBuffer(8))),
      () => map.accumulate([2], BigInt64Array.of(1n)),
    );
    assert.throws(() => map.accumulate([2, 3], [1, '1']), { message: /index 1\b/ });
    assertElements(map, entries);
  });

  it('is refused if a getter detaches it during the call', () => {
    const map = new SortedMap(entries);
    const values = new Float64Array(2);
    const detach = () => (structuredClone(values.buffer, { transfer: [values.buffer] }), 2);
    const keys = Object.defineProperty([5, 0], 1, { get: detach });
    assertCode('ERR_OUT_OF_RANGE', () => map.setMany(keys, values));
    assertElements(map, entries);
  });

  it('may clear the container from a getter, and its values still arrive whole', () => {
    const map = new SortedMap(entries);
    const values = span(0, 5000).map(String);
    Object.defineProperty(values, 4000, { get: () => (map.clear(), '4000') });
    assert.deepEqual([...map.setMany(span(0, 5000), values).values()], span(0, 5000).map(String));
  });
});

describeSorted('columns under a user order', { isNatural: false }, (variant) => {
  it('change nothing if the order throws halfway', () => {
    const container = variant.filled(50);
    const cursor = container.cursorAt(10);
    const poisoned = Object.defineProperty({}, 'sortKey', { get: explode });
    const keys = [variant.key(10), variant.key(99), poisoned];
    const put = variant.isMap ? 'setMany' : 'addMany';
    assert.throws(() => container[put](keys, [1, 2, 3]), Planted);
    assert.throws(() => container.deleteMany(keys), Planted);
    assertElements(container, variant.elements(span(0, 50)));
    assert.deepEqual(cursor.current, variant.element(10));
  });
});

describe('objects in columns', () => {
  for (const count of [10, 3000]) {
    it(`are let go once overwritten, duplicated or erased, in batches of ${count}`, async () => {
      const watcher = new Watcher();
      const keys = (from) => span(from, from + count).map((n) => watcher.watch({ n: n >> 1 }));
      const values = () => span(0, count).map(() => watcher.watch());
      const map = await SortedMap.fromColumnsAsync(keys(0), values(), { by: ({ n }) => n });
      await watcher.assertAlive(count);
      map.setMany(keys(0), values());
      await watcher.assertAlive(count);
      assert.equal(map.deleteMany(keys(2)), count / 2 - 1);
      await watcher.assertAlive(2);
      assert.equal(map.size, 1);
    });
  }
});

it('a large constructor input may reuse one array for every key', () => {
  function* keys() {
    for (const key = [0]; key[0] < 3000; key[0]++) yield key;
  }
  assertElements(
    new SortedSet(keys()),
    span(0, 3000).map((n) => [n]),
  );
});
