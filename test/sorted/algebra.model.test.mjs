import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { SortedMap, SortedSet } from 'native-collections';
import { keyKinds } from '../support/key-kinds.mjs';
import { forAll } from '../support/random.mjs';
import { describeEveryOrder, Variant } from '../support/sorted-variants.mjs';
import { Draw } from './model/draw.mjs';
import { Pair } from './model/pair.mjs';
import { steps } from './model/steps.mjs';

const anySize = fc.constantFrom(0, 1, 5, 70, 70, 400, 400, 3000);
const anyKind = fc.constantFrom(...keyKinds);

function grow(pair, size, state, makeKey) {
  const draw = new Draw(state, { pair, makeKey, universe: 2 * size + 10 });
  for (let left = size; left > 0; left--) pair.put(draw.freshKey(), draw.value());
  return draw;
}

/** The same keys the other way round, or with other `fields`. */
function relativeOf(variant, state) {
  const { order, descends, hasComparator } = variant;
  if (typeof order.option === 'function') return variant;
  const turned = {
    ...order,
    option: { ...order.option, descending: !descends },
    direction: -order.direction,
  };
  const refielded = { ...order, option: { ...order.option, fields: ['asc', 'desc'] } };
  return new Variant(variant, state % 6 === 0 && !hasComparator ? refielded : turned);
}

/** Two containers: strangers, perhaps in related orders, or clones that have drifted apart. */
function forAllOperands(variant, check) {
  const property = (kind, mySize, theirSize, areClones, state) => {
    const mine = new Pair(variant);
    const draw = grow(mine, mySize, state, kind.early);
    const theirs = areClones
      ? mine.clone()
      : new Pair(state % 2 === 0 ? relativeOf(variant, state) : variant);
    grow(theirs, areClones ? theirSize % 7 : theirSize, state + 1, kind.late);
    if (areClones) for (const step of ['put', 'delete', 'eraseStretch']) steps[step](mine, draw);
    check(mine, theirs);
    check(theirs, mine);
    mine.assertWhole();
    theirs.assertWhole();
  };
  const arbitraries = [anyKind, anySize, anySize, fc.boolean(), fc.noShrink(fc.nat())];
  forAll(arbitraries, property, { runs: variant.hasComparator ? 8 : 20 });
}

/** Each key of either side in order, with the entry that each side has for it. */
function aligned(mine, theirs) {
  const all = mine.model.clone();
  for (const { key } of theirs.model.entries) all.insert(key);
  const entryIn = ({ model }, entry) => model.entries.slice(...model.around(entry))[0];
  return all.entries.map((entry) => ({
    key: entry.key,
    left: entryIn(mine, entry),
    right: entryIn(theirs, entry),
  }));
}

function assertBuilt(mine, result, entries) {
  mine.assertElements(result, entries);
  assert.equal(result.size, entries.length);
  // The result must be a sound tree that shares nothing writable with its operands.
  entries.forEach(({ key }, index) => index % 3 === 0 && assert.ok(result.delete(key)));
  mine.assertElements(
    result,
    entries.filter((_, index) => index % 3 !== 0),
  );
}

/** Whether two containers of the same keys have them in the same order. */
const areInTurn = (mine, theirs) =>
  mine.model.entries.every(({ key }, index) => theirs.model.lowerBound(key) === index);

const isShared = ({ left, right }) => left !== undefined && right !== undefined;
const isOnlyMine = ({ right }) => right === undefined;
const isOnlyTheirs = ({ left }) => left === undefined;

describeEveryOrder('algebra against a model', { Class: SortedSet }, (variant) => {
  it('builds and compares sets', () => {
    forAllOperands(variant, (mine, theirs) => {
      const rows = aligned(mine, theirs);
      const [a, b] = [mine.real, theirs.real];
      assertBuilt(mine, a.union(b), rows);
      assertBuilt(mine, a.intersection(b), rows.filter(isShared));
      assertBuilt(mine, a.difference(b), rows.filter(isOnlyMine));
      assertBuilt(
        mine,
        a.symmetricDifference(b),
        rows.filter((row) => !isShared(row)),
      );
      assert.equal(a.isSubsetOf(b), !rows.some(isOnlyMine));
      assert.equal(a.isSupersetOf(b), !rows.some(isOnlyTheirs));
      assert.equal(a.isDisjointFrom(b), !rows.some(isShared));
      assert.equal(a.equals(b), rows.every(isShared) && areInTurn(mine, theirs));
    });
  });
});

describeEveryOrder('algebra against a model', { Class: SortedMap }, (variant) => {
  it('builds maps', () => {
    forAllOperands(variant, (mine, theirs) => {
      const rows = aligned(mine, theirs);
      const [a, b] = [mine.real, theirs.real];
      const winning = (first, second) =>
        rows.map((row) => ({ key: row.key, value: (row[first] ?? row[second]).value }));
      assertBuilt(mine, a.union(b), winning('right', 'left'));
      assertBuilt(
        mine,
        a.union(b, (value) => value),
        winning('left', 'right'),
      );
      assertBuilt(
        mine,
        a.intersection(b),
        rows.filter(isShared).map(({ left }) => left),
      );
      assertBuilt(
        mine,
        a.difference(b),
        rows.filter(isOnlyMine).map(({ left }) => left),
      );
    });
  });

  it('lists what differs', () => {
    forAllOperands(variant, (mine, theirs) => {
      const expected = aligned(mine, theirs).filter(
        (row) => !isShared(row) || !Object.is(row.left.value, row.right.value),
      );
      const actual = [...mine.real.diff(theirs.real)];
      assert.equal(actual.length, expected.length);
      assert.equal(mine.real.equals(theirs.real), expected.length === 0 && areInTurn(mine, theirs));
      expected.forEach((row, index) => {
        const { key, kind, before, after } = actual[index];
        mine.assertKey(key, row);
        assert.equal(kind, isShared(row) ? 'changed' : isOnlyMine(row) ? 'removed' : 'added');
        assert.equal(before, row.left?.value);
        assert.equal(after, row.right?.value);
      });
    });
  });
});
