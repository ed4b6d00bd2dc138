import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { SortedSet } from 'native-collections';
import * as views from 'native-collections/views';
import { inChild } from '../support/child.mjs';
import { describeOrder, directedOrders, keyDraws } from '../support/directed-orders.mjs';
import { assertCode } from '../support/errors.mjs';
import { span } from '../support/numbers.mjs';
import { Random } from '../support/random.mjs';

const { lowerBound, sort, upperBound, view, zip } = views;
const random = new Random();

const indicesOf = (cursors) => cursors.map(({ index }) => index);

/** Each of `a` that `b` has a tie for, each that it has none for, and what is left of `b`. */
function pairOff(a, b, compare) {
  const [paired, unpaired, spare] = [[], [], [...b]];
  for (const element of a) {
    const at = spare.findIndex((other) => compare(element, other) === 0);
    (at < 0 ? unpaired : paired).push(element);
    if (at >= 0) spare.splice(at, 1);
  }
  return { paired, unpaired, spare };
}

const asArray = (keys) => [...keys];
const asDoubles = (keys) => Float64Array.from(keys);

// A typed array has kernels, unless it holds -0.
const kinds = [
  ...Object.entries(keyDraws).map(([name, draw]) => [name, draw, asArray]),
  ['doubles', () => keyDraws.numbers(random) + 0, asDoubles],
  ['doubles with -0', keyDraws.numbers, asDoubles],
  ['bigints', () => BigInt(random.below(14) - 3), (keys) => BigInt64Array.from(keys)],
  ['a Buffer', () => random.below(12), (keys) => Buffer.from(keys)],
];

for (const [name, draw, hold] of kinds) {
  const drawn = (size = random.pick([1, 7, 40])) => span(0, size).map(() => draw(random));

  function underEachOrder(title, check) {
    it(title, () => {
      for (const model of directedOrders) {
        const same = (got, expected) => assert.deepEqual(got, expected, describeOrder(model.order));
        check(model, same);
      }
    });
  }

  describe(`descending and fields, over ${name}`, () => {
    underEachOrder('sort stably', ({ order, byPosition }, same) => {
      const keys = drawn();
      const expected = keys.toSorted(byPosition);
      same([...sort(hold(keys), order)], expected);
      const sorted = view(hold(keys)).sorted(order);
      same(sorted.toArray(), expected);
      same([...view(sorted.begin(), sorted.end())], expected);
    });

    underEachOrder('sort a zip', ({ order, byPosition }, same) => {
      const zipped = zip(hold(drawn(40)), hold(drawn(40)));
      const expected = zipped.toArray().sort(byPosition);
      same(sort(zipped, order).toArray(), expected);
    });

    underEachOrder('find bounds', ({ order, byPosition }, same) => {
      const keys = drawn().sort(byPosition);
      for (const key of drawn(6)) {
        const from = keys.filter((other) => byPosition(other, key) < 0).length;
        const to = keys.filter((other) => byPosition(other, key) <= 0).length;
        const call = [hold(keys), key, order];
        same(indicesOf([lowerBound(...call), upperBound(...call)]), [from, to]);
        same(indicesOf(views.equalRange(...call)), [from, to]);
        same(views.binarySearch(...call), to > from);
      }
    });

    underEachOrder('find the least and greatest by size', ({ order, bySize }, same) => {
      const keys = drawn();
      const ranked = [...keys.keys()].sort((i, j) => bySize(keys[i], keys[j]));
      same(indicesOf(views.minMax(hold(keys), order)), [ranked[0], ranked.at(-1)]);
    });

    underEachOrder('combine, and leave the sources alone', ({ order, byPosition }, same) => {
      // A far longer side is searched.
      const sizes = random.oneIn(6) ? random.shuffled([1, 300]) : [12, 9];
      const [a, b] = sizes.map((size) => drawn(size).sort(byPosition));
      const { paired, unpaired, spare } = pairOff(a, b, byPosition);
      const [left, right] = [hold(a), hold(b)];
      same(views.merge(left, right, [], order), [...a, ...b].sort(byPosition));
      same(views.setUnion(left, right, [], order), [...a, ...spare].sort(byPosition));
      same(views.setIntersection(left, right, [], order), paired);
      same(views.setDifference(left, right, [], order), unpaired);
      same([[...left], [...right]], [a, b]);
    });
  });
}

describe('descending and fields', () => {
  it("take the place of a set's own order in a search", () => {
    const seen = [];
    const falling = new SortedSet([1, 2, 3], (a, b) => (seen.push(a), b - a));
    seen.length = 0;
    assert.equal(lowerBound(falling, 2.5, { descending: true }).current, 2);
    assert.deepEqual(seen, []);
  });

  it('turn long typed arrays round', () => {
    for (const type of [Uint8Array, Int16Array, Float64Array]) {
      const column = new type(140_000).map(() => random.below(200));
      const expected = column.toSorted().reverse();
      assert.deepEqual(sort(column, { descending: true }), expected);
    }
  });

  it('place a partial tuple first under fields, and last under descending', () => {
    const rows = [
      [2, 'a'],
      [1, 'a'],
      [1, 'b'],
      [0, 'a'],
    ];
    assert.equal(lowerBound(rows, [1], { fields: ['desc'] }).index, 1);
    assert.equal(lowerBound(rows, [1], { fields: ['asc', 'desc'], descending: true }).index, 3);
  });

  it('are refused if ill-formed, and nothing moves', () => {
    const numbers = [1, 3, 2];
    for (const order of [{ descending: 'yes' }, { fields: 'desc' }, { fields: [true] }]) {
      assertCode(
        'ERR_INVALID_ARG_TYPE',
        () => sort(numbers, order),
        () => view(numbers).sorted(order),
        () => views.minMax(numbers, order),
        () => views.merge([], [], numbers, order),
      );
    }
    assert.deepEqual(numbers, [1, 3, 2]);
  });
});

describe('a `by` that gives NaN for what is no number', () => {
  /** The codes of the warnings that a call brings about, in a process that has had none. */
  function warningsOf(call) {
    const program = async (library, source) => {
      const codes = [];
      process.on('warning', ({ code }) => codes.push(code));
      const everything = { ...library, ...require('native-collections/views') };
      new Function(`return ${source}`)()(everything, (key) => -key);
      await new Promise(setImmediate);
      return codes;
    };
    return inChild(program, { input: `${call}`, flags: ['--no-warnings'] });
  }

  it('is warned of once by sorts and searches', () => {
    for (const call of [
      ({ Vector }, by) => new Vector('ab').sort({ by }),
      ({ lowerBound }, by) => lowerBound(['a', 'b'], 'a', { by }),
    ]) {
      assert.deepEqual(warningsOf(call), ['NATIVE_COLLECTIONS_NAN_SORT_KEY']);
    }
  });

  it('is not warned of by runs, and neither is NaN itself', () => {
    const call = ({ sort, view }, by) => [view('ab').runs(by).count(), sort([NaN, 1], { by })];
    assert.deepEqual(warningsOf(call), []);
  });
});
