// Two installed folders, as two dependencies with different ranges leave, and so two binaries.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { before, describe, it } from 'node:test';
import { Project } from './project.mjs';

const indexes = { n: { kind: 'sorted', by: (n) => n } };
const records = Array.from({ length: 9 }, (_, n) => ({ n }));
const pairs = (numbers) => numbers.map((n) => [n, records[n]]);
const contents = {
  SortedMap: (numbers) => [pairs(numbers)],
  SortedMultiMap: (numbers) => [pairs(numbers)],
  HashMap: (numbers) => [pairs(numbers)],
  SortedSet: (numbers) => [numbers],
  SortedMultiSet: (numbers) => [numbers],
  HashSet: (numbers) => [numbers],
  Vector: (numbers) => [numbers],
  Deque: (numbers) => [numbers],
  List: (numbers) => [numbers],
  PriorityQueue: (numbers) => [numbers.map((n) => [n, n])],
  MultiIndex: (numbers) => [indexes, numbers],
};

describe('two copies of the package in one process', () => {
  const project = new Project();
  const require = createRequire(project.path('package.json'));
  const load = (name) => ({ ...require(name), views: require(`${name}/views`) });
  let ours, theirs;

  before(() => {
    project.installTarball();
    cpSync(project.installed(), project.path('node_modules/second-copy'), { recursive: true });
    [ours, theirs] = [load('native-collections'), load('second-copy')];
  });

  it('load a binary each', () => {
    const binaries = Object.keys(require.cache).filter((file) => file.endsWith('.node'));
    assert.equal(binaries.filter((file) => file.startsWith(project.folder)).length, 2);
  });

  it('work in turn, and off the event loop together', async () => {
    const maps = [new ours.SortedMap(), new theirs.SortedMap()];
    for (let n = 0; n < 5000; n++) maps[n % 2].set(`key ${n}`, n);
    maps.forEach((map, n) => assert.deepEqual([map.size, map.get(`key ${n}`)], [2500, n]));
    const column = Float64Array.from({ length: 100_000 }, (_, n) => -n);
    const sets = [ours, theirs].map(({ SortedSet }) => SortedSet.fromColumnsAsync(column));
    for (const set of await Promise.all(sets)) assert.equal(set.first(), -99_999);
  });

  it("end a generated view at each other's `EOF`", () => {
    const nothing = ours.views.generate(() => theirs.views.EOF);
    assert.deepEqual(nothing.take(2).toArray(), []);
  });

  for (const [name, argumentsFor] of Object.entries(contents)) {
    describe(`a ${name} of the other copy`, () => {
      const make = (copy, ...numbers) => new copy[name](...argumentsFor(numbers));
      const isRefused = { code: 'ERR_INVALID_ARG_TYPE' };

      it('is read by constructors and views', () => {
        const other = make(theirs, 1, 2, 3);
        const expected = [...make(ours, 1, 2, 3)];
        const { copy, equal, view } = ours.views;
        assert.deepEqual(new ours.Vector(other).toArray(), expected);
        assert.deepEqual(view(other).toArray(), expected);
        assert.deepEqual(view(theirs.views.view(other)).toArray(), expected);
        assert.deepEqual(copy(other, []), expected);
        assert.ok(equal(make(ours, 1, 2, 3), other) && equal(other, make(ours, 1, 2, 3)));
        assert.ok(!equal(make(ours, 1, 2, 4), other));
        if (/Map|Set/.test(name)) assert.ok(new ours[name](other).equals(make(ours, 1, 2, 3)));
      });

      it('is refused by `equals`, and not called unequal', () => {
        assert.throws(() => make(ours, 1).equals(make(theirs, 1)), isRefused);
      });

      if (/^(SortedMap|SortedSet|HashSet)$/.test(name)) {
        it('takes part in set algebra', () => {
          const [mine, other] = [make(ours, 1, 2, 3), make(theirs, 3, 4)];
          assert.ok(mine.union(other).equals(make(ours, 1, 2, 3, 4)));
          assert.ok(mine.intersection(other).equals(make(ours, 3)));
          assert.ok(mine.difference(other).equals(make(ours, 1, 2)));
        });
      }

      if (name === 'PriorityQueue') return;

      it('has cursors that are refused, with no change to either', () => {
        const [mine, other] = [make(ours, 1, 2), make(theirs, 1, 2)];
        const calls = [
          () => mine.erase(other.begin()),
          () => mine.erase(mine.begin(), other.end()),
          () => mine.begin().equals(other.begin()),
          () => mine.begin().distanceTo(other.end()),
          () => ours.views.view(other.begin(), other.end()),
          () => ours.views.copy(mine, other),
          () => ours[name].prototype.clear.call(other),
          ...(name === 'List'
            ? [() => mine.splice(mine.end(), other), () => mine.merge(other)]
            : []),
        ];
        for (const call of calls) assert.throws(call, isRefused, String(call));
        assert.deepEqual([mine.size, [...other]], [2, [...mine]]);
      });
    });
  }
});
