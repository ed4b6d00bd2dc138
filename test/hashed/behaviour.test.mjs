import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { runInNewContext } from 'node:vm';
import { HashMap, HashSet, SortedMap } from 'native-collections';
import { assertElements } from '../support/contents.mjs';
import { assertCode, explode, Planted } from '../support/errors.mjs';
import { Watcher } from '../support/garbage.mjs';
import { describeHashed } from '../support/hashed-variants.mjs';
import { span } from '../support/numbers.mjs';

describe('the keys of a hash container', () => {
  it('are never taken for absent or for one another', () => {
    const keys = [0, '', 0n, false, null, NaN, 1, '1', 1n, new Date(1), [1], [], Buffer.of(1)];
    const map = new HashMap(keys.map((key) => [key, key]));
    assert.deepEqual([...map.keys()], keys);
    assert.deepEqual(
      keys.map((key) => map.get(key)),
      keys,
    );
    assert.equal(map.get(-0), 0);
  });

  it('are equal by value, from any realm, and copied in', () => {
    const key = [1, 'a'];
    const foreign = runInNewContext('[new Date(5), Uint8Array.of(1), [1, "a"]]');
    const set = new HashSet([new Date(5), Buffer.of(1), key, ...foreign]);
    key.push('changed');
    assertElements(set, [new Date(5), Buffer.of(1), [1, 'a']]);
  });

  it('do not confuse a Date with the number that it holds', () => {
    const set = new HashSet([5]);
    assert.deepEqual([set.has(new Date(5)), set.delete(new Date(5))], [false, false]);
    assert.deepEqual([...set.hasMany([new Date(5)])], [0]);
  });

  for (const [bad, code] of [
    [{ a: 1 }, 'ERR_KEY_TYPE'],
    ['\u9000'.repeat(400_000), 'ERR_KEY_TOO_LARGE'],
  ]) {
    it(`are refused with ${code} when stored, and absent when looked up`, () => {
      for (const entries of [[], [['a', 1]]]) {
        const map = new HashMap(entries);
        assertCode(
          code,
          () => map.set(bad, {}),
          () => map.insert(bad, 1),
          () => map.setMany([1, bad], [1, 2]),
        );
        assert.deepEqual(
          [map.get(bad), map.has(bad), map.delete(bad), map.find(bad).atEnd],
          [undefined, false, false, true],
        );
        assert.deepEqual([map.getMany([bad]), map.deleteMany([bad])], [[undefined], 0]);
        assertElements(map, entries);
      }
    });
  }

  it('may be as large as the limit, many in a row and read both ways', () => {
    const keys = ['a', 'b', 'c', 'd'].map((letter) => letter.repeat(2 ** 20 - 2));
    const cursor = new HashSet(keys).end();
    assert.ok(keys.toReversed().every((key) => cursor.prev().current === key));
    assert.ok([...new HashSet(keys)].every((key, i) => key === keys[i]));
  });
});

describe('by', () => {
  const options = { by: ({ id }) => id };

  it('keeps the first key, by identity', () => {
    const first = { id: 1 };
    const map = new HashMap([[first, 'old']], options).set({ id: 1 }, 'new');
    assert.equal(map.begin().key, first);
    assert.equal(map.get({ id: 1 }), 'new');
  });

  it('may throw, and may not change its container', () => {
    const set = new HashSet([() => 1], { by: (key) => key() });
    assert.throws(() => set.add(explode), Planted);
    assertCode(
      'ERR_REENTRANT',
      () => set.add(() => set.clear()),
      () => set.has(() => set.reserve(100)),
      () => set.addMany([() => set.delete(() => 1)]),
    );
    assert.equal(set.size, 1);
  });

  it('is the only option', () => {
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () => new HashSet([], (a, b) => a - b),
      () => new HashMap([], { compare: (a, b) => a - b }),
      () => new HashMap([], { hash: Number }),
    );
  });
});

describeHashed('order and cursors', (variant) => {
  it('a key that returns goes last, where its cursor works again', () => {
    const container = variant.of(3, 1, 2);
    const cursor = container.find(variant.key(1));
    container.delete(variant.key(3));
    assert.deepEqual([cursor.index, cursor.current], [0, variant.element(1)]);
    container.delete(variant.key(1));
    assert.equal(cursor.valid, false);
    variant.add(container, variant.element(1));
    assert.deepEqual([cursor.index, cursor.current], [1, variant.element(1)]);
  });

  it('eraseIf spares a key that the predicate deleted and added again', () => {
    const container = variant.of(1, 2);
    let turn = 0;
    const renew = (element) =>
      variant.remove(container, element) && variant.add(container, element);
    assert.equal(
      container.eraseIf((element) => turn++ === 0 && renew(element)),
      0,
    );
    assertElements(container, variant.elements([2, 1]));
  });

  it('an iterator goes on after a batch, a clear and another batch', () => {
    const container = variant.of();
    const put = (numbers) =>
      container[variant.isMap ? 'setMany' : 'addMany'](
        numbers.map((n) => variant.key(n)),
        numbers.map((n) => `value ${n}`),
      );
    const iterator = put([1, 2, 3])[Symbol.iterator]();
    iterator.next();
    iterator.next();
    container.clear();
    put([7, 8]);
    assert.deepEqual([...iterator], variant.elements([7, 8]));
  });

  it('insert never overwrites', () => {
    const container = variant.of(1, 2);
    const results = [1, 3].map((n) => container.insert(variant.key(n), 'value 3'));
    assert.deepEqual(
      results.map(([cursor, inserted]) => [cursor.index, inserted]),
      [
        [0, false],
        [2, true],
      ],
    );
    assertElements(container, variant.elements([1, 2, 3]));
  });

  it('equals ignores order', () => {
    assert.equal(variant.of(1, 2, 3).equals(variant.of(3, 1, 2)), true);
  });
});

describe('equals', () => {
  it('compares values by Object.is', () => {
    const holding = (value) => new HashMap([[1, value]]);
    assert.equal(holding(NaN).equals(holding(NaN)), true);
    assert.equal(holding(0).equals(holding(-0)), false);
    assert.equal(holding(1).equals(new SortedMap([[1, 1]])), false);
  });

  it('matches each key only once under its own by', () => {
    const caseless = new HashSet(['a', 'b'], { by: (key) => key.toLowerCase() });
    assert.equal(caseless.equals(new HashSet(['B', 'A'])), true);
    assert.equal(caseless.equals(new HashSet(['a', 'A'])), false);
  });
});

describe('reserve', () => {
  it('makes room once, and keeps it', () => {
    const set = new HashSet();
    set.reserve(5000);
    const reserved = set.memoryUsage();
    set.addMany(span(0, 5000));
    assert.equal(set.memoryUsage(), reserved);
    set.deleteMany(span(1, 5000));
    assert.ok(set.memoryUsage() >= reserved);
    assertElements(set, [0]);
  });

  it('refuses a bad count without allocating', () => {
    const map = new HashMap();
    assertCode(
      'ERR_OUT_OF_RANGE',
      ...[-1, 0.5, NaN, 2 ** 32 - 1, Infinity].map((n) => () => map.reserve(n)),
    );
    assertCode('ERR_INVALID_ARG_TYPE', () => map.reserve('1'));
    assert.equal(map.memoryUsage(), 0);
  });
});

describe('set algebra', () => {
  const set = new HashSet([3, 1, 2]);

  it('gives its results in the order that Set does', () => {
    assertElements(set.union(new Set([5, 1, 4])), [3, 1, 2, 5, 4]);
    assertElements(set.intersection(new Set([1, 3, 9])), [3, 1]);
    assertElements(set.intersection(new Set([1, 3])), [1, 3]);
    assertElements(set.difference(new HashSet([1])), [3, 2]);
    assertElements(set.symmetricDifference(new Set([5, 1])), [3, 2, 5]);
    assert.ok(set.union(new Set()) instanceof HashSet);
  });

  it('answers each question both ways', () => {
    const answers = (other) => [
      set.isSubsetOf(other),
      set.isSupersetOf(other),
      set.isDisjointFrom(other),
    ];
    assert.deepEqual(answers(new HashSet([1, 2, 3])), [true, true, false]);
    assert.deepEqual(answers(new Set([7, 8, 9])), [false, false, true]);
  });
});

describe('columns', () => {
  it('go in and come out in the order of first appearance', () => {
    const map = HashMap.fromColumns(Int32Array.of(3, 1, 3), [1, 2, 4]);
    assert.deepEqual(map.toColumns({ keys: Uint8Array }), {
      keys: Uint8Array.of(3, 1),
      values: [4, 2],
    });
    assert.deepEqual([...map.getMany([1, 2], new Float64Array(2), -1)], [2, -1]);
    assert.deepEqual(map.stats(), { count: 2, sum: 6, min: 2, max: 4 });
    assertElements(HashSet.fromColumns(BigInt64Array.of(2n, 1n, 2n)), [2n, 1n]);
    assertElements(
      HashMap.groupBy([3, 2, 1], (n) => [n % 2]),
      [
        [[1], [3, 1]],
        [[0], [2]],
      ],
    );
  });

  it('accumulate sums, or changes nothing even after the table has grown and changed its layout', () => {
    const map = new HashMap().accumulate([2, 1, 2]).accumulate([1], [0.5]).set(-1, 'text');
    const keys = [2, ...span(0, 3000), 'a string', 2, -1];
    assert.throws(() => map.accumulate(keys), {
      code: 'ERR_INVALID_ARG_TYPE',
      message: /index 3003\b/,
    });
    assertElements(map, [
      [2, 2],
      [1, 1.5],
      [-1, 'text'],
    ]);
    assert.deepEqual(map.getMany([0, 2, 'a string']), [undefined, 2, undefined]);
  });

  it('let go of objects once overwritten, duplicated or erased', async () => {
    const watcher = new Watcher();
    const keys = (from) => span(from, from + 100).map((n) => watcher.watch({ n: n >> 1 }));
    const values = () => span(0, 100).map(() => watcher.watch());
    const map = HashMap.fromColumns(keys(0), values(), { by: ({ n }) => n }).setMany(
      keys(0),
      values(),
    );
    await watcher.assertAlive(100);
    assert.equal(map.deleteMany(keys(2)), 49);
    await watcher.assertAlive(2);
    assert.equal(map.size, 1);
  });
});
