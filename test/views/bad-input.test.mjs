import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { HashSet, List, SortedSet, Vector } from 'native-collections';
import * as views from 'native-collections/views';
import { assertCode, explode, Planted } from '../support/errors.mjs';
import { closable } from '../support/iterables.mjs';

const { defineView, EOF, generate, iota, prescription, view, zip } = views;

describe('views, given bad input', () => {
  const three = view([1, 2, 3]);

  it('refuse arguments of the wrong type', () => {
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      ...[undefined, null, 5, {}, three.begin()].map((source) => () => view(source)),
      () => view(three.begin(), {}),
      () => zip([], 5),
      () => three.filter(),
      () => three.map('f'),
      () => three.map(undefined, String),
      () => view([]).reduce(0, 0),
      () => view([]).some(),
      () => view([]).every({}),
      () => three.rbegin().base.call(three.begin()),
      () => three.runs(1),
      () => three.take('1'),
      () => three.pick(1),
      () => three.pick(['0']).toArray(),
      () => three.sorted({ key: Math.abs }),
      () => three.sorted(() => true).toArray(),
      () => three.begin().equals(three),
      () => three.count.call({}),
      () => three.begin().next.call({}),
      () => iota(0n),
      () => generate(),
      () => defineView({ begin: () => 0 }),
      () => prescription({ stride: 2 }),
      () => prescription({}, {}).over([1]).toArray(),
      () => (view(new Int8Array(1)).begin().current = 1n),
      () => (zip([1], [2]).begin().current = [1]),
    );
    assertCode('ERR_KEY_TYPE', () => view([{}, {}]).sorted().toArray());
  });

  it('refuse numbers out of range', () => {
    assertCode(
      'ERR_OUT_OF_RANGE',
      ...[0, -1, 1.5, NaN].flatMap((n) => [() => three.stride(n), () => three.adjacent(n)]),
      ...[3, -1, 0.5].map((index) => () => three.pick([index]).toArray()),
      () => (three.pick([3]).begin().current = 0),
      () => view([]).pick([0]).toArray(),
      () => three.stride(1, -1),
      () => three.take(-1),
      () => three.begin().advance(0.5),
      () => iota(0, 5, 0),
      () => iota(NaN),
      () => iota(0, NaN),
      () => prescription({ step: 0 }),
      () => prescription(),
    );
  });

  it('refuse to finish what is endless', () => {
    const ring = three.cycle();
    const tail = view(ring.begin().next(), ring.end());
    for (const endless of [
      ring,
      tail,
      iota(0),
      iota(0).filter(Boolean),
      zip(ring, iota(0)).runs(),
    ]) {
      assertCode(
        'ERR_OUT_OF_RANGE',
        () => endless.count(),
        () => endless.toArray(),
        () => endless.reduce(explode, 0),
        () => endless.rbegin(),
        () => endless.rend(),
        () => endless.sorted(),
        () => endless.slice(-1),
        () => endless.end().prev(),
        () => endless.end().index,
        () => views.copy(endless, []),
        () => views.minMax(endless),
        () => views.equal(endless, endless),
      );
      assert.equal(endless.take(4).count(), 4);
      assert.deepEqual([endless.some(() => 1), endless.every(() => 0)], [true, false]);
    }
    assertCode(
      'ERR_OUT_OF_RANGE',
      () => iota(0).reverse(),
      () => iota(0, 1e9).toArray(),
    );
    assert.deepEqual([view([]).cycle().toArray(), zip().toArray()], [[], []]);
  });

  it('refuse what the traversal does not allow', () => {
    const once = () => view([1, 2].values());
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () =>
        view(new HashSet([1]))
          .map(String)
          .end()
          .prev(),
      () => once().cycle(),
      () => once().pick([0]),
      () => once().slice(-1),
      () => once().begin().clone(),
      () => once().begin().peek(),
      () =>
        prescription({}, {})
          .over(new Set([[1]]))
          .reverse(),
    );
  });

  it('refuse a second pass over a spent source, but not over a Set', () => {
    for (const spent of [view([1].values()).map(String), generate(() => EOF)]) {
      spent.count();
      assertCode(
        'ERR_INVALID_ARG_TYPE',
        () => [...spent],
        () => spent.begin(),
      );
    }
    const set = view(new Set([1]));
    assert.deepEqual([...set, ...set], [1, 1]);
  });

  it('refuse cursors of another source, or in the wrong order', () => {
    assertCode(
      'ERR_CURSOR_FOREIGN',
      () => three.begin().equals(view([1, 2, 3]).begin()),
      () => three.begin().distanceTo(three.reverse().begin()),
      () => three.rbegin().equals(three.reverse().begin()),
      () => three.rend().equals(view([1, 2, 3]).rend()),
      () => view(three.begin(), three.rend()),
      () => view(three.begin(), new SortedSet([1]).end()),
    );
    const odd = view([1, 2, 3]).filter((n) => n % 2);
    assertCode(
      'ERR_CURSOR_RANGE',
      () => view(three.end(), three.begin()),
      () => view(three.begin().next(), three.begin()),
      () => view(odd.begin().next(), odd.begin()).toArray(),
    );
  });

  it('keep a map read-only unless it has a `write` and a writable source', () => {
    for (const mapped of [three.map(String, {}), three.readonly().map(String, Number)]) {
      assertCode('ERR_INVALID_ARG_TYPE', () => (mapped.begin().current = '5'));
      assert.deepEqual(mapped.toArray(), ['1', '2', '3']);
    }
  });

  it('undo the writes through a map when `write` refuses one', () => {
    const numbers = [1, 2, 3];
    const texts = view(numbers).map(String, (text) => Number(text) || explode());
    assert.throws(() => views.copy(['7', '8', 'x'], texts.begin()), Planted);
    assert.deepEqual(numbers, [1, 2, 3]);
  });

  it('write to all the sources of a zip, or to none', () => {
    const numbers = [1];
    const cursor = zip(numbers, new Int8Array(1)).begin();
    assertCode('ERR_INVALID_ARG_TYPE', () => (cursor.current = [2, 'x']));
    assert.deepEqual(numbers, [1]);
  });
});

describe('views of a source that changes', () => {
  it('pass invalidation through each adaptor', () => {
    for (const adapt of [
      (v) => v.map(String),
      (v) => v.filter(Boolean),
      (v) => v.reverse(),
      (v) => v.map(String, Number),
      (v) => ({ begin: () => v.take(5).rbegin() }),
      (v) => v.take(5),
      (v) => v.pick([0]),
      (v) => v.sorted(),
      (v) => v.runs(),
      (v) => v.adjacent(),
      (v) => v.cycle(),
      (v) => zip(v, v),
      (v) => prescription({}, {}).over([v]),
    ]) {
      const array = [1, 2];
      const containers = [SortedSet, Vector, List].map((Class) => new Class(array));
      const cursors = [array, ...containers].map((source) => adapt(view(source)).begin());
      array.length = 0;
      for (const container of containers) container.clear();
      for (const cursor of cursors) {
        assert.equal(cursor.valid, false);
        assertCode(
          'ERR_CURSOR_INVALID',
          () => cursor.current,
          () => cursor.next(),
        );
      }
    }
  });

  it('keep a cursor on its element', () => {
    const set = new SortedSet([1, 2, 3, 4]);
    const cursor = view(set)
      .map((n) => -n)
      .begin()
      .advance(2);
    set.delete(2);
    assert.deepEqual([cursor.current, cursor.prev().current], [-3, -1]);
  });

  it('let a loop delete each element, either way', () => {
    for (const adapt of [(v) => v, (v) => v.reverse()]) {
      const set = new SortedSet(iota(0, 100));
      for (const n of adapt(view(set).filter(() => true))) set.delete(n);
      assert.equal(set.size, 0);
    }
  });

  it('show the source as it is at each pass', () => {
    const array = [2];
    const made = [view(array).sorted(), view(array).slice(-2), view(array).reverse()];
    array.push(1, 3);
    assert.deepEqual(
      made.map((v) => [...v]),
      [
        [1, 2, 3],
        [1, 3],
        [3, 1, 2],
      ],
    );
  });

  it('end a cycle whose source is emptied', () => {
    const array = [1, 2];
    const seen = [];
    for (const n of view(array).cycle()) seen.push(n + array.pop());
    assert.deepEqual(seen, [3, 2]);
  });
});

describe("a source's iterator", () => {
  const adaptations = [
    (v) => v,
    (v) => v.filter(Boolean).map(String).stride(2),
    (v) => v.adjacent().runs(),
    (v) => zip(iota(0), v),
    (v) => prescription({}, { access: (n) => [n] }).over(v),
  ];

  function closingsAfter(use) {
    const source = closable([1, 2, 3, 4, 5, 6]);
    use(view(source));
    return source.closings;
  }

  it('is closed once by a break, a take or an error', () => {
    for (const adapt of adaptations) {
      for (const use of [
        (v) => {
          const [first] = v;
          assert.ok(first);
        },
        (v) => [...v.take(1)],
        (v) => v.take(1).count(),
        (v) => v.take(1).begin().next(),
        (v) => zip([1], v).toArray(),
        (v) => views.equal(v, [0]),
        (v) => v.some(() => true),
        (v) => v.every(() => false),
        (v) => assert.throws(() => v.some(explode), Planted),
        (v) => assert.throws(() => v.reduce(explode, 0), Planted),
        (v) => assert.throws(() => [...v.map(explode)], Planted),
        (v) => assert.throws(() => v.filter(explode).toArray(), Planted),
        (v) => assert.throws(() => views.findIf(v, explode), Planted),
      ]) {
        assert.equal(
          closingsAfter((v) => use(adapt(v))),
          1,
          `${adapt}, then ${use}`,
        );
      }
    }
  });

  it('is closed as an inner level too', () => {
    assert.equal(
      closingsAfter((v) => [...prescription({}, {}).over([v]).take(1)]),
      1,
    );
  });

  it('is not closed once it has finished', () => {
    for (const adapt of adaptations)
      assert.equal(
        closingsAfter((v) => [...adapt(v)]),
        0,
      );
  });

  it('is read no further than needed', () => {
    let pulls = 0;
    const firstTwo = generate(() => ++pulls).take(2);
    assert.equal(pulls, 0);
    assert.deepEqual([[...firstTwo], pulls], [[1, 2], 2]);
  });
});
