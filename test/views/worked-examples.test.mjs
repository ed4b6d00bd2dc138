import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { List, SortedMap } from 'native-collections';
import { copy, iota, prescription, sort, view, zip } from 'native-collections/views';

describe('worked examples of views', () => {
  it('sums the products of positive pairs', () => {
    const products = zip([1, -1, 2, -2, 3, -3, 4, -4], [5, 5, 6, 6])
      .filter(([a, b]) => a > 0 && b > 0)
      .map(([a, b]) => a * b);
    assert.equal(
      products.toArray().reduce((a, b) => a + b),
      17,
    );
  });

  it('walks every other leaf, either way', () => {
    const leaves = prescription({}, { offset: 1, step: 2 }).over([[1, 2, 3, 4], [], [5, 6]]);
    assert.deepEqual([...leaves], [2, 4, 6]);
    assert.deepEqual([...leaves.reverse()], [6, 4, 2]);
  });

  it('reuses a prescription on roots of mixed levels', () => {
    const scores = prescription({ access: (root) => root.teams }, { access: ([, team]) => team });
    const teams = new SortedMap([
      ['b', Float64Array.of(3)],
      ['a', [1, 2]],
    ]);
    assert.deepEqual([...scores.over({ teams: [['c', new Set([4, 5])]] }).reverse()], [5, 4]);
    assert.deepEqual([...scores.over({ teams }).reverse()], [3, 2, 1]);
    assert.deepEqual([...scores.over({ teams: new Map([['c', new Set([4, 5])]]) })], [4, 5]);
  });

  it('slides a window', () => {
    assert.deepEqual(
      [...view([1, 2, 3]).adjacent()],
      [
        [1, 2],
        [2, 3],
      ],
    );
    assert.deepEqual([...view([1]).adjacent()], []);
  });

  it('wraps and clamps', () => {
    const ring = view([1, 2, 3]).cycle();
    assert.equal(ring.begin().advance(-1).current, 3);
    assert.equal(ring.begin().distanceTo(ring.begin().advance(-7)), -7);
    assert.equal(
      ring
        .filter((n) => n > 1)
        .begin()
        .advance(-3).index,
      -3,
    );
    assert.deepEqual([...ring.reverse().take(4)], [3, 2, 1, 3]);
    assert.equal(view([1, 2, 3]).clamped().begin().advance(9).atEnd, true);
  });

  it('counts the runs of a cycle from its beginning, either way', () => {
    const ring = view([1, 2, 1]).cycle();
    for (const runs of [ring.runs(), zip(ring, ring).runs()]) {
      assert.deepEqual([runs.begin().next().prev().index, runs.begin().prev().index], [0, -1]);
    }
  });

  it('sorts two arrays together', () => {
    const [keys, values] = [
      [3, 1, 2],
      [{ n: 3 }, { n: 1 }, { n: 2 }],
    ];
    sort(zip(keys, values));
    assert.deepEqual(
      [keys, values],
      [
        [1, 2, 3],
        [{ n: 1 }, { n: 2 }, { n: 3 }],
      ],
    );
  });

  it('writes through a zip and a run', () => {
    const [numbers, letters] = [
      [1, 1, 2],
      ['a', 'b', 'c'],
    ];
    zip(numbers, letters).begin().current = [7, 'z'];
    view(numbers).runs().end().prev().current.begin().current = 9;
    assert.deepEqual(
      [numbers, letters],
      [
        [7, 1, 9],
        ['z', 'b', 'c'],
      ],
    );
  });

  it('reduces from an initial value of undefined', () => {
    assert.equal(view([]).reduce(String, undefined), undefined);
    assert.deepEqual(view([1]).reduce(Array.of, undefined), [undefined, 1]);
  });

  it('sorts one field of some records', () => {
    const records = [
      { id: 'a', n: 2 },
      { id: 'b', n: 1 },
    ];
    sort(
      view(records).map(
        ({ n }) => n,
        (n, old) => ({ ...old, n }),
      ),
    );
    assert.deepEqual(records, [
      { id: 'a', n: 1 },
      { id: 'b', n: 2 },
    ]);
  });

  it('copies backward through a reverse cursor', () => {
    const numbers = [1, 2, 3, 4, 5];
    const odd = view(numbers).filter((n) => n % 2);
    assert.equal(copy([9, 7], odd.rbegin()).base().current, 7);
    assert.deepEqual(numbers, [1, 2, 7, 4, 9]);
    const rejected = odd.rbegin();
    rejected.current = 0;
    assert.deepEqual([rejected.index, rejected.next().index], [0, 0]);
  });

  it("gives a bare container's own reverse cursors", () => {
    const list = new List('abc');
    assert.equal(list.erase(view(list).rbegin()).current, 'b');
    assert.ok(view(list).rend().equals(list.rend()));
  });

  it('reads a string by UTF-16 unit', () => {
    assert.deepEqual([...view('a\u{10000}')], ['a', '\ud800', '\udc00']);
  });

  it('counts in fractions without passing the limit', () => {
    assert.equal(iota(0, 1, 0.1).count(), 10);
    assert.equal(iota(1, 1.3, 0.1).count(), 3);
  });

  it('seeks far without reading what lies between', () => {
    let calls = 0;
    const doubled = iota(0, 1e15).map((n) => (calls++, 2 * n));
    assert.deepEqual([...doubled.reverse().stride(1e14).slice(8)], [4e14 - 2, 2e14 - 2]);
    assert.equal(
      doubled
        .cycle()
        .begin()
        .advance(3e15 + 1).current,
      2,
    );
    assert.equal(calls, 3);
  });
});
