import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  HashMap,
  HashSet,
  List,
  MultiIndex,
  SortedMap,
  SortedMultiSet,
  SortedSet,
  Vector,
} from 'native-collections';
import * as views from 'native-collections/views';
import { assertCode, explode, Planted } from '../support/errors.mjs';
import { Random } from '../support/random.mjs';
import { SINGLE_PASS, sources } from './subjects.mjs';

const { copy, equal, find, iota, lowerBound, prescription, removeIf, sort, unique, view, zip } =
  views;
const { partition, shuffle } = views;

const ascending = (a, b) => a - b;
const isOdd = (n) => n % 2 !== 0;
const startsRun = (n, i, all) => n !== all[i - 1];
const countOf = (items, n) => items.filter((item) => item === n).length;

const random = new Random();

function fractionsFrom(seed) {
  const generator = new Random(seed);
  return () => generator.below(2 ** 32) / 2 ** 32;
}

function samples() {
  return [0, 1, 2, 5, 9, 40].map((length) => Array.from({ length }, () => 1 + random.below(9)));
}

/** What a function is called with as a sink. It must get one argument each time, and be returned. */
function callsTo(write) {
  const calls = [];
  const sink = (...given) => calls.push(...given);
  assert.equal(write(sink), sink);
  return calls;
}

for (const [name, make] of Object.entries(sources)) {
  if (typeof make([1]).expected[0] !== 'number') continue;

  describe(`the algorithms over ${name}`, () => {
    it('search, compare and copy', () => {
      for (const numbers of samples()) {
        const { expected, traversal } = make(numbers);
        const fresh = () => make(numbers).view;
        const orEnd = (index) => (index < 0 ? expected.length : index);
        assert.equal(find(fresh(), 3).index, orEnd(expected.indexOf(3)));
        assert.equal(views.findIf(fresh(), isOdd).index, orEnd(expected.findIndex(isOdd)));
        assert.equal(views.countIf(fresh(), isOdd), expected.filter(isOdd).length);
        assert.equal(equal(fresh(), expected), true);
        assert.equal(equal(fresh(), [...expected, 0]), false);
        const other = [...expected.slice(0, 3), 100];
        const indices = views.mismatch(fresh(), other).map(({ index }) => index);
        assert.deepEqual(indices, [other.length - 1, other.length - 1]);
        assert.deepEqual(copy(fresh(), [0]), [0, ...expected]);
        assert.deepEqual(
          callsTo((sink) => copy(fresh(), sink)),
          expected,
        );
        assert.deepEqual(views.uniqueCopy(fresh(), []), expected.filter(startsRun));
        const differences = expected.map((n, i) => n - (expected[i - 1] ?? 0));
        assert.deepEqual(views.adjacentDifference(fresh(), []), differences);
        if (traversal === SINGLE_PASS) {
          assertCode(
            'ERR_INVALID_ARG_TYPE',
            () => views.minMax(fresh()),
            () => lowerBound(fresh(), 1),
          );
        } else {
          const min = expected.indexOf(Math.min(...expected));
          const max = expected.lastIndexOf(Math.max(...expected));
          assert.deepEqual(
            views.minMax(fresh()).map(({ index }) => index),
            [min, max].map(orEnd),
          );
        }
      }
    });

    if (make([]).traversal !== SINGLE_PASS) {
      it('find bounds', () => {
        for (const numbers of samples()) {
          const { view: source, expected } = make(numbers.sort(ascending));
          const sign = expected[0] > expected.at(-1) ? -1 : 1;
          const order =
            sign > 0 ? undefined : random.pick([{ by: (n) => -n }, { descending: true }]);
          for (let n = 0; n <= 10; n++) {
            const from = expected.filter((item) => sign * item < sign * n).length;
            const to = from + countOf(expected, n);
            assert.equal(lowerBound(source, n, order).index, from);
            assert.equal(views.upperBound(source, n, order).index, to);
            assert.deepEqual(
              views.equalRange(source, n, order).map(({ index }) => index),
              [from, to],
            );
            assert.equal(views.binarySearch(source, n, order), to > from);
          }
        }
      });
    }

    it('rearrange it if it is writable', () => {
      for (const numbers of samples()) {
        const check = (rearrange, result) => {
          const { view: source, cells, stored } = make(numbers);
          if (cells === undefined)
            return assertCode('ERR_INVALID_ARG_TYPE', () => rearrange(source));
          const end = rearrange(source);
          assert.deepEqual(stored(), [...result, ...numbers.slice(result.length)]);
          if (end !== source) assert.equal(source.begin().distanceTo(end), result.length);
        };
        check((source) => sort(source), numbers.toSorted(ascending));
        check(
          (source) => sort(source, { by: isOdd }),
          numbers.toSorted((a, b) => isOdd(a) - isOdd(b)),
        );
        check(
          (source) => sort(source, (a, b) => b - a),
          numbers.toSorted((a, b) => b - a),
        );
        check(
          (source) => sort(source, { descending: true }),
          numbers.toSorted((a, b) => b - a),
        );
        check(
          (source) => sort(source, { by: isOdd, descending: true }),
          numbers.toSorted((a, b) => isOdd(b) - isOdd(a)),
        );
        check((source) => unique(source), numbers.filter(startsRun));
        check(
          (source) => removeIf(source, isOdd),
          numbers.filter((n) => !isOdd(n)),
        );
      }
    });

    it('partition and shuffle it if it is writable', () => {
      for (const numbers of samples()) {
        const { view: source, cells, stored } = make(numbers);
        if (cells === undefined) {
          assertCode(
            'ERR_INVALID_ARG_TYPE',
            () => partition(source, isOdd),
            () => shuffle(source),
          );
          continue;
        }
        const [odd, even] = [numbers.filter(isOdd), numbers.filter((n) => !isOdd(n))];
        const boundary = partition(source, isOdd);
        assert.deepEqual(stored(), [...odd, ...even]);
        assert.ok(boundary.equals(source.begin().advance(odd.length)));

        const seed = random.below(2 ** 31);
        assert.equal(shuffle(source, fractionsFrom(seed)), source);
        assert.deepEqual(stored(), shuffle([...odd, ...even], fractionsFrom(seed)));
        assert.deepEqual(stored().sort(ascending), numbers.toSorted(ascending));
      }
    });
  });
}

describe('the algorithms', () => {
  it('combine sorted sources, counting duplicates as C++ does', () => {
    const counts = {
      merge: (a, b) => a + b,
      setUnion: Math.max,
      setIntersection: Math.min,
      setDifference: (a, b) => Math.max(a - b, 0),
    };
    const forms = [
      (ns) => ns,
      (ns) => ns.values(),
      (ns) => Float64Array.from(ns),
      (ns) => new SortedMultiSet(ns),
    ];
    for (const [name, count] of Object.entries(counts)) {
      for (const a of samples()) {
        const b = random.pick(samples()).sort(ascending);
        const expected = [...iota(1, 10)].flatMap((n) =>
          Array(count(countOf(a, n), countOf(b, n))).fill(n),
        );
        for (const form of forms)
          assert.deepEqual(views[name](form(a.sort(ascending)), form(b), []), expected);
      }
    }
  });

  it('take ties from the first source', () => {
    const order = { by: (word) => word.length };
    assert.deepEqual(views.merge(['b', 'bb'], ['a'], [], order), ['b', 'a', 'bb']);
    assert.deepEqual(views.setIntersection(Float64Array.of(0), Float64Array.of(-0), []), [0]);
    assert.deepEqual(views.setIntersection(iota(0), [3, 9], []), [3, 9]);
  });

  it('sort in the order of keys, stably', () => {
    assert.deepEqual(sort([NaN, 0, 10, -0, 9]), [0, -0, 9, 10, NaN]);
    assert.deepEqual([...sort(Float64Array.of(0, NaN, -0, -1))], [-1, 0, -0, NaN]);
    assert.deepEqual(sort(['a', [10], 1n, [9, 0], null, [9]]), [null, 1n, 'a', [9], [9, 0], [10]]);
    assert.deepEqual(
      sort([1, undefined], (a, b) => (a ?? 0) - (b ?? 0)),
      [undefined, 1],
    );
  });

  it('sort tuples by their later members where the first tie', () => {
    const [keys, names] = [
      [1, NaN, -0, 1, NaN, 0],
      ['d', 'f', 'b', 'c', 'e', 'a'],
    ];
    sort(zip(keys, names));
    assert.deepEqual([keys, names.join('')], [[0, -0, 1, 1, NaN, NaN], 'abcdef']);
    assert.deepEqual(sort([[1, 0], [1], []]), [[], [1], [1, 0]]);
  });

  it('sort a zip of typed arrays by both', () => {
    const [keys, values] = [Int8Array.of(2, 1, 2, 1, 0), BigInt64Array.of(4n, 3n, 2n, 1n)];
    sort(zip(keys.subarray(0, 4), values));
    assert.deepEqual(
      [[...keys], [...values]],
      [
        [1, 1, 2, 2, 0],
        [1n, 3n, 2n, 4n],
      ],
    );
  });

  it('compare keys by value, and the rest by identity', () => {
    const object = {};
    const items = [{}, [object], new Date(5), NaN, [1, [2]], object];
    const indices = [object, new Date(5), NaN, [1, [2]], [object]].map((v) => find(items, v).index);
    assert.deepEqual(indices, [5, 2, 3, 4, 6]);
    assert.ok(equal(new SortedMap([[1, object]]), [[1, object]]));
    assert.ok(equal([1], ['1'], (a, b) => String(a) === b));
  });

  it("return the source's own cursors", () => {
    const map = new SortedMap([
      [1, 'a'],
      [2, 'b'],
    ]);
    map.erase(views.findIf(map, ([, value]) => value === 'a'));
    assert.deepEqual([...map], [[2, 'b']]);
    const array = [1, 2, 3];
    assert.deepEqual([...view(find(array, 2), view(array).end())], [2, 3]);
  });

  it('search a set under its own order, and an endless view', () => {
    const set = new SortedSet([1, 2, 3], (a, b) => b - a);
    assert.deepEqual([lowerBound(set, 2.5).current, find(set, 1).index], [2, 2]);
    assert.equal(find(new HashSet([1]), {}).atEnd, true);
    assert.equal(
      lowerBound(
        iota(0).map((n) => n * n),
        1e12,
      ).index,
      1e6,
    );
    assertCode('ERR_OUT_OF_RANGE', () => lowerBound(iota(0), Infinity));
  });

  it('write to containers and cursors, even of the source', () => {
    assert.deepEqual([...copy([2, 1, 2], new SortedMultiSet([3]))], [1, 2, 2, 3]);
    assert.deepEqual(
      [...copy(zip('aba', iota(0)), new HashMap())],
      [
        ['a', 2],
        ['b', 1],
      ],
    );
    const array = [1, 2];
    const cursor = view(copy(array, array)).begin().next();
    assert.equal(copy(view(array).take(2), cursor), cursor);
    assert.deepEqual([array, cursor.index], [[1, 1, 2, 2], 3]);
  });

  it('call a function with each element, once all are known', () => {
    assert.deepEqual(
      callsTo((sink) => views.uniqueCopy([1, 1, 2], sink)),
      [1, 2],
    );
    assert.deepEqual(
      callsTo((sink) => views.adjacentDifference([1, 4], sink)),
      [1, 3],
    );
    const [a, b] = [Int8Array.of(1, 2), Int8Array.of(2, 3)];
    for (const combine of [
      views.merge,
      views.setUnion,
      views.setIntersection,
      views.setDifference,
    ]) {
      assert.deepEqual(
        callsTo((sink) => combine(a, b, sink)),
        combine(a, b, []),
      );
    }
    const array = [1, 2];
    copy(array, (n) => array.push(n));
    assert.deepEqual(array, [1, 2, 1, 2]);
    assert.throws(() => copy(array, explode), Planted);
  });

  it('shuffle into each order equally often', () => {
    // Twelve evenly spaced fractions fall evenly among two, three or four choices.
    const counts = new Map();
    for (let draws = 0; draws < 12 ** 3; draws++) {
      let call = 0;
      const fraction = () => ((Math.floor(draws / 12 ** call++) % 12) + 0.5) / 12;
      const order = shuffle([...'abcd'], fraction).join('');
      counts.set(order, (counts.get(order) ?? 0) + 1);
    }
    assert.deepEqual([...counts.values()], Array(24).fill(12 ** 3 / 24));
    for (const extreme of [0, 1 - 2 ** -53]) {
      assert.deepEqual(shuffle([1, 2, 3], () => extreme).sort(), [1, 2, 3]);
    }
    assert.notDeepEqual(shuffle([...iota(0, 50)]), [...iota(0, 50)]);
  });

  it('lose nothing to a bad `random` or predicate', () => {
    for (const source of [[1, 2, 3, 4], new List([1, 2, 3, 4])]) {
      const shuffleEndingIn = (last) => {
        const draws = [() => 0, () => 0, last];
        return () => shuffle(source, () => draws.shift()());
      };
      assert.throws(shuffleEndingIn(explode), Planted);
      assertCode('ERR_OUT_OF_RANGE', ...[1, -0.5, NaN].map((n) => shuffleEndingIn(() => n)));
      assertCode(
        'ERR_INVALID_ARG_TYPE',
        ...['0', undefined, 0n].map((drawn) => shuffleEndingIn(() => drawn)),
        () => shuffle(source, 0.5),
        () => partition(source),
      );
      assert.throws(() => partition(source, (n) => (n === 4 ? explode() : n > 1)), Planted);
      assert.deepEqual([...source], [1, 2, 3, 4]);
    }
  });

  it('partition nested arrays, zips and sorted views', () => {
    const rows = [[2], [1]];
    assert.deepEqual([partition(rows, ([n]) => isOdd(n)).index, rows], [1, [[1], [2]]]);
    const [numbers, letters] = [[2, 1, 4, 3], [...'abcd']];
    assert.deepEqual(partition(zip(numbers, letters), ([n]) => isOdd(n)).current, [2, 'a']);
    assert.deepEqual([numbers, letters.join('')], [[1, 3, 2, 4], 'bdac']);
    assert.equal(partition(view(numbers).sorted(), (n) => n > 2).current, 1);
  });

  it('append to sequences, and give them cursors to erase with', () => {
    const bytes = new Vector([1], { type: Uint8Array });
    assertCode('ERR_OUT_OF_RANGE', () => copy([2, 300], bytes));
    for (const sequence of [bytes, new List([1])]) {
      copy([1, 2, 2, 3], sequence).erase(unique(sequence), sequence.end());
      assert.deepEqual([...sequence], [1, 2, 3]);
    }
  });

  it('change nothing when they fail', () => {
    const [array, set] = [[3, 1, 2], new SortedSet()];
    const failLate = (n) => n === 2 && explode();
    assert.throws(() => sort(array, explode), Planted);
    assert.throws(() => removeIf(array, (n) => failLate(n) || n === 3), Planted);
    assert.throws(() => copy(view(array).map(failLate), array), Planted);
    assertCode(
      'ERR_CURSOR_RANGE',
      () => copy([7, 8, 9, 10], view(array).begin()),
      () => copy([7, 8, 9, 10], view(array).clamped().begin()),
    );
    const records = copy([1], new MultiIndex({ id: { kind: 'hashed', by: (record) => record } }));
    assertCode(
      'ERR_KEY_TYPE',
      () => copy([1, {}], set),
      () => copy([1, 2, {}], records),
    );
    assert.deepEqual([...records], [1]);
    const mixed = prescription({}, {}).over([array, Object.freeze([0])]);
    const typed = Int8Array.of(1, 2);
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () => sort(mixed),
      () => copy([5, 'x'], view(typed).begin()),
      () => copy([1], typed),
      () => copy([1], set.range()),
      () => copy([], set.begin()),
      () => copy([1], new SortedMap()),
      () => views.adjacentDifference(['a', 'b'], array),
    );
    assert.deepEqual([array, [...typed], set.size], [[3, 1, 2], [1, 2], 0]);
  });
});
