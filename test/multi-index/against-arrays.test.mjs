import assert from 'node:assert/strict';
import { it } from 'node:test';
import { MultiIndex } from 'native-collections';
import { assertElements, walk } from '../support/contents.mjs';
import { Random } from '../support/random.mjs';

const indexes = {
  team: { kind: 'hashed', by: ({ team }) => [team] },
  age: { kind: 'sorted', by: ({ age }) => age },
  recent: { kind: 'sequenced' },
  id: { kind: 'hashed', by: ({ id }) => id, unique: true },
  name: { kind: 'sorted', by: ({ name }) => name, unique: true },
  rating: {
    kind: 'sorted',
    by: ({ age, id }) => [age, id],
    fields: ['asc', 'desc'],
    descending: true,
  },
  odd: {
    kind: 'hashed',
    by: ({ id }) => (id % 2 === 1 ? id : undefined),
    unique: true,
    sparse: true,
  },
  away: { kind: 'hashed', by: ({ team }) => team || undefined, sparse: true },
  grown: {
    kind: 'sorted',
    by: ({ age }) => (age > 2 ? age : undefined),
    sparse: true,
    descending: true,
  },
};

const isListed = (name, row) => indexes[name].by?.(row) !== undefined || name === 'recent';

/** Rows in the order of insertion. Each notes when it got its age, its team and its turn. */
class Model {
  rows = [];
  clock = 0;

  clashes({ id, name }, except) {
    return this.rows.some((row) => row !== except && (row.id === id || row.name === name));
  }

  insert(record) {
    if (this.clashes(record)) return false;
    const now = ++this.clock;
    this.rows.push({ ...record, record, aged: now, joined: now, turn: now });
    return true;
  }

  replace(row, record) {
    if (this.clashes(record, row)) return false;
    if (row.age !== record.age) row.aged = ++this.clock;
    if (row.team !== record.team) row.joined = ++this.clock;
    Object.assign(row, record, { record });
    return true;
  }

  records(compare = () => 0, keep = () => true) {
    return this.rows
      .filter(keep)
      .sort(compare)
      .map(({ record }) => record);
  }

  assertHeldBy(container) {
    const byAge = (a, b) => a.age - b.age || a.aged - b.aged;
    assertElements(container, this.records());
    assertElements(container.index('id'), this.records());
    assertElements(container.index('age'), this.records(byAge));
    assertElements(
      container.index('name'),
      this.records((a, b) => (a.name < b.name ? -1 : 1)),
    );
    assertElements(
      container.index('recent'),
      this.records((a, b) => a.turn - b.turn),
    );
    const listedIn = (name) => (row) => isListed(name, row);
    assertElements(
      container.index('rating'),
      this.records((a, b) => b.age - a.age || a.id - b.id),
    );
    assertElements(container.index('odd'), this.records(undefined, listedIn('odd')));
    assertElements(
      container.index('grown'),
      this.records((a, b) => b.age - a.age || a.aged - b.aged, listedIn('grown')),
    );
    assert.equal(container.index('away').size, this.rows.filter(listedIn('away')).length);
    assert.equal(container.index('team').size, this.rows.length);
    for (let n = 0; n < 6; n++) {
      assertMatches(
        container.index('away'),
        n,
        this.records(
          (a, b) => a.joined - b.joined,
          ({ team }) => team === n && n > 0,
        ),
      );
      assertMatches(
        container.index('odd'),
        n,
        this.records(undefined, ({ id }) => id === n && n % 2 === 1),
      );
      const grown = this.records(byAge, listedIn('grown'));
      assert.equal(
        container.index('grown').floor(n),
        grown.findLast(({ age }) => age <= n),
      );
      assert.equal(
        container.index('grown').higher(n),
        grown.find(({ age }) => age > n),
      );
      assertMatches(
        container.index('team'),
        [n],
        this.records(
          (a, b) => a.joined - b.joined,
          ({ team }) => team === n,
        ),
      );
      assertMatches(
        container.index('age'),
        n,
        this.records(byAge, ({ age }) => age === n),
      );
      assertMatches(
        container.index('id'),
        n,
        this.records(undefined, ({ id }) => id === n),
      );
    }
  }
}

function assertMatches(index, key, expected) {
  const [first, last] = index.equalRange(key);
  assert.deepEqual(index.getAll(key), expected);
  assert.deepEqual(walk(first).slice(0, first.distanceTo(last)), expected);
  assert.deepEqual([index.count(key), index.has(key)], [expected.length, expected.length > 0]);
  assert.equal(index.get(key), expected[0]);
  assert.equal(index.find(key).peek(0), expected[0]);
}

it('a MultiIndex agrees with sorted arrays, and its cursors follow their records', () => {
  const random = new Random();
  const draw = () => ({
    id: random.below(400),
    name: `name ${random.below(400)}`,
    age: random.below(8),
    team: random.below(5),
  });
  const model = new Model();
  const container = new MultiIndex(indexes);
  const watched = [];

  const changes = [
    (row, record = draw()) =>
      assert.equal(container.replace(row.record, record), model.replace(row, record)),
    (row) => {
      Object.assign(row.record, { age: random.below(8), team: random.below(5) });
      assert.equal(container.replace(row.record, row.record), model.replace(row, row.record));
    },
    (row) => {
      assert.equal(container.index('recent').moveToFront(row.record), true);
      row.turn = -++model.clock;
    },
    (row) => {
      assert.equal(container.index('recent').moveToBack(row.record), true);
      row.turn = ++model.clock;
    },
    (row) => {
      assert.equal(container.delete(Object.assign(row.record, draw())), true);
      model.rows = model.rows.filter((other) => other !== row);
    },
    (row) => {
      const name = random.pick(Object.keys(indexes));
      const cursor = container.project(container.index('id').find(row.id), name);
      assert.equal(cursor.atEnd, !isListed(name, row));
      if (!cursor.atEnd) watched.push([row, name, cursor]);
    },
    // Both of these give the records new numbers.
    () => random.oneIn(40) && container.shrinkToFit(),
    () => {
      if (!random.oneIn(100)) return;
      const survives = ({ id }) => id % 16 === 1;
      container.eraseIf((record) => !survives(record));
      model.rows = model.rows.filter(survives);
    },
  ];

  for (let turn = 1; turn <= 3000; turn++) {
    const record = draw();
    assert.equal(container.insert(record), model.insert(record));
    if (model.rows.length > 0) random.pick(changes)(random.pick(model.rows));
    if (turn % 100 !== 0) continue;
    model.assertHeldBy(container);
    model.assertHeldBy(container.clone());
    for (const [row, name, cursor] of watched) {
      assert.equal(cursor.valid, model.rows.includes(row) && isListed(name, row));
      if (cursor.valid) assert.equal(container.index(name).toArray()[cursor.index], row.record);
    }
  }
});
