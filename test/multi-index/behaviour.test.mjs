import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { inspect } from 'node:util';
import { MultiIndex, SortedSet } from 'native-collections';
import { assertElements, walk } from '../support/contents.mjs';
import { assertCode, explode, Planted } from '../support/errors.mjs';

const indexes = {
  recent: { kind: 'sequenced' },
  age: { kind: 'sorted', by: ({ age }) => age },
  city: { kind: 'hashed', by: ({ city }) => city },
  id: { kind: 'hashed', by: ({ id }) => id, unique: true },
};

function people() {
  const all = [
    { id: 'a', age: 30, city: 'Oslo' },
    { id: 'b', age: 10, city: 'Lima' },
    { id: 'c', age: 20, city: 'Oslo' },
  ];
  return [new MultiIndex(indexes, all), ...all];
}

const ordersOf = (container) =>
  Object.keys(indexes).map((name) => [...container.index(name)].map(({ id }) => id).join(''));
const untouched = ['abc', 'bca', 'acb', 'abc'];

it('a recently-used list of 3, touched 1, 2, 3, 1, 4, is 4 1 3', () => {
  const list = new MultiIndex({
    recent: { kind: 'sequenced' },
    n: { kind: 'hashed', by: (n) => n, unique: true },
  });
  const recent = list.index('recent');
  for (const n of [1, 2, 3, 1, 4]) {
    list.insert(n);
    recent.moveToFront(n);
    if (list.size > 3) list.delete(recent.last());
  }
  assertElements(recent, [4, 1, 3]);
});

describe('a change that fails', () => {
  const fine = { id: 'd', age: 0, city: 'Pune' };

  it('answers false and leaves every index and cursor as it was', () => {
    const [container, a, b] = people();
    const cursor = container.index('age').find(30);
    const answers = [
      container.insert(a),
      container.insert({ ...fine, id: 'b' }),
      container.replace(a, { ...fine, id: 'b' }),
      container.replace(a, b),
      container.replace({ ...a }, fine),
      container.delete({ ...a }),
      container.index('recent').moveToFront({ ...b }),
      container.has({ ...a }),
      container.index('city').has('Pune'),
    ];
    assert.deepEqual(new Set(answers), new Set([false]));
    assert.deepEqual(ordersOf(container), untouched);
    assert.equal(cursor.current, a);
  });

  it('throws for a bad key in any index, or a by that throws', () => {
    const [container, a] = people();
    for (const change of [
      (record) => container.insert(record),
      (record) => container.replace(a, record),
    ]) {
      for (const field of Object.keys(fine)) {
        assertCode('ERR_KEY_TYPE', () => change({ ...fine, [field]: {} }));
        assertCode('ERR_KEY_TOO_LARGE', () =>
          change({ ...fine, [field]: '\u9000'.repeat(400_000) }),
        );
        assert.throws(
          () => change(Object.defineProperty({ ...fine }, field, { get: explode })),
          Planted,
        );
      }
    }
    assert.deepEqual(ordersOf(container), untouched);
  });

  it('throws if by changes the container', () => {
    const [container, a] = people();
    for (const meddle of [
      () => container.insert(fine),
      () => container.replace(a, fine),
      () => container.delete(a),
      () => container.clear(),
      () => container.erase(container.begin()),
      () => container.index('age').range().delete(),
      () => container.index('recent').moveToBack(a),
    ]) {
      assertCode('ERR_REENTRANT', () =>
        container.insert(Object.defineProperty({ ...fine }, 'id', { get: meddle })),
      );
    }
    assert.deepEqual(ordersOf(container), untouched);
  });
});

describe('a record changed in place', () => {
  it('stays under its old keys, in a clone too, and can be deleted', () => {
    const [container, a] = people();
    Object.assign(a, { age: undefined, city: 'Lima' });
    for (const each of [container.clone(), container]) {
      assert.equal(each.index('age').get(30), a);
      assert.equal(each.delete(a), true);
      assert.deepEqual(ordersOf(each), ['bc', 'bc', 'cb', 'bc']);
    }
  });

  it('cannot reach the key that was remembered for it', () => {
    const record = { path: [1, 2] };
    const container = new MultiIndex({ path: { kind: 'sorted', by: ({ path }) => path } }, [
      record,
    ]);
    record.path.pop();
    assert.equal(container.delete(record), true);
    assertElements(container.index('path'), []);
  });
});

describe('the views', () => {
  it('search a sorted index by key and by position', () => {
    const [container, a, b, c] = people();
    const age = container.index('age');
    assert.deepEqual(
      [age.floor(20), age.ceiling(21), age.lower(20), age.higher(30)],
      [c, a, b, undefined],
    );
    assert.deepEqual([age.first(), age.last(), age.at(-2), age.rank(25)], [b, a, c, 2]);
    assert.deepEqual([age.lowerBound(20).current, age.upperBound(20).current], [c, a]);
    assert.deepEqual(walk(age.rbegin()), [a, c, b]);
    assert.equal(age.rend().index, 3);
    assertElements(age.range({ gte: 20 }).reverse(), [a, c]);
    assertElements(age.range().slice(1, 2), [c]);
    assert.equal(age.get({}), undefined);
    assertCode('ERR_KEY_TYPE', () => age.floor({}));
  });

  it('have only the members of their kind, and print their records', () => {
    const container = new MultiIndex(
      { n: { kind: 'hashed', by: (n) => n }, line: { kind: 'sequenced' } },
      [0],
    );
    const [hashed, line] = [container.index('n'), container.index('line')];
    assert.deepEqual(
      [hashed.range, hashed.moveToBack, line.get],
      [undefined, undefined, undefined],
    );
    assert.equal(inspect(hashed), 'HashedIndex(1) { 0 }');
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () => hashed.get.call(line, 0),
      () => line.first.call({}),
    );
  });

  it('erase from every index through a range or a cursor of any', () => {
    const [container, a, , c] = people();
    assert.equal(container.index('age').range({ lt: 20 }).delete(), 1);
    assert.equal(container.erase(container.index('age').rbegin()).current, c);
    assert.equal(container.has(a), false);
    assert.deepEqual(ordersOf(container), ['c', 'c', 'c', 'c']);
  });

  it('iterate on from where a record was when it is moved or deleted', () => {
    const [container] = people();
    const seen = [];
    for (const record of container.index('recent')) {
      seen.push(record.id);
      container.index('recent').moveToFront(record);
    }
    for (const record of container.index('age')) seen.push(container.delete(record) && record.id);
    assert.equal(seen.join(''), 'abcbca');
  });

  it('have cursors that a new record with the same key does not revive', () => {
    const container = new MultiIndex({ n: { kind: 'sorted', by: ({ n }) => n, unique: true } }, [
      { n: 1 },
    ]);
    const cursor = container.index('n').begin();
    container.clear();
    container.insert({ n: 1 });
    assert.equal(cursor.valid, false);
  });
});

describe('project', () => {
  it('takes the end to the end, and a reverse cursor to its record', () => {
    const [container, a] = people();
    assert.ok(container.project(container.end(), 'age').equals(container.index('age').end()));
    assert.equal(container.project(container.index('age').rbegin(), 'recent').current, a);
  });

  it('refuses what is no valid cursor of this container', () => {
    const [container, a] = people();
    const stale = container.begin();
    container.delete(a);
    assertCode('ERR_CURSOR_INVALID', () => container.project(stale, 'age'));
    assertCode(
      'ERR_CURSOR_FOREIGN',
      () => container.project(container.clone().begin(), 'age'),
      () => container.project(new SortedSet().end(), 'age'),
      () => container.erase(container.index('age').begin(), container.index('recent').end()),
    );
    assertCode('ERR_INVALID_ARG_TYPE', () => container.project(a, 'age'));
  });
});

it('a bad definition or index name is refused', () => {
  const by = (record) => record;
  const bad = [
    null,
    { kind: 'tree', by },
    { kind: 'sorted' },
    { kind: 'sequenced', by },
    { kind: 'hashed', by, uniqe: true },
    { kind: 'hashed', by, unique: 1 },
  ];
  assertCode(
    'ERR_INVALID_ARG_TYPE',
    ...bad.map((index) => () => new MultiIndex({ index })),
    () => new MultiIndex(),
    () => new MultiIndex([]),
    () => new MultiIndex({}, 1),
    () => people()[0].index('toString'),
  );
});

it('a subclass that fixes its indexes clones with them', () => {
  class People extends MultiIndex {
    constructor() {
      super(indexes);
      this.ages = this.index('age');
    }
  }
  const container = new People();
  const [, a] = people();
  container.insert(a);
  assertElements(container.clone().ages, [a]);
});
