import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { inspect } from 'node:util';
import { assertElements, walk } from '../support/contents.mjs';
import { assertCode } from '../support/errors.mjs';
import { span } from '../support/numbers.mjs';
import { describeContract } from './containers.mjs';

const forward = { name: 'forward', begin: 'begin', end: 'end', arrange: (items) => items };
const reverse = {
  name: 'reverse',
  begin: 'rbegin',
  end: 'rend',
  arrange: (items) => items.toReversed(),
};

describeContract('cursors', cursors, (subject) => !subject.hasNoCursors);

function cursors(subject) {
  it('print their element, or why they have none', () => {
    const container = subject.of(1);
    const cursor = container.begin();
    const print = (value) => inspect(value, { breakLength: Infinity, compact: true });
    assert.equal(print(cursor), `Cursor ${print({ current: subject.element(1) })}`);
    container.clear();
    assert.equal(print(cursor), 'Cursor { valid: false }');
    assert.equal(print(container.end()), 'Cursor { atEnd: true }');
  });

  for (const direction of subject.isReversible ? [forward, reverse] : [forward]) {
    const way = {
      begin: (container) => container[direction.begin](),
      end: (container) => container[direction.end](),
      at: (container, index) => way.begin(container).advance(index),
      met: (size) => direction.arrange(subject.elements(span(0, size))),
      arrange: direction.arrange,
    };
    describe(direction.name, () => {
      moving(subject, way);
      erasing(subject, way);
      misuse(subject, way);
    });
  }
  if (subject.isReversible) reversing(subject);
}

function moving(subject, { begin, end, at, met }) {
  it('walk to the end and back', () => {
    for (const size of [0, 1, 2, 3, 4, 150]) {
      const container = subject.filled(size);
      assert.deepEqual(walk(begin(container)), met(size));
      const cursor = end(container);
      assert.deepEqual(
        span(0, size).map(() => cursor.prev().current),
        met(size).reverse(),
      );
      assert.ok(cursor.equals(begin(container)));
    }
  });

  it('move in place, apart from their clones', () => {
    const cursor = begin(subject.filled(5));
    const copy = cursor.clone();
    for (const moved of [cursor.next(), cursor.advance(3), cursor.prev(), cursor.advance(-1)]) {
      assert.equal(moved, cursor);
    }
    assert.deepEqual([cursor.index, copy.index], [2, 0]);
    assert.deepEqual([copy.distanceTo(cursor), cursor.distanceTo(copy)], [2, -2]);
    assert.equal(cursor.equals(copy), false);
    assert.equal(cursor.equals(copy.advance(2)), true);
  });

  it('peek either way without moving', () => {
    const cursor = at(subject.filled(3), 1);
    assert.deepEqual(
      [-2, -1, 0, 1, 2, 3].map((n) => cursor.peek(n)),
      [undefined, ...met(3), undefined, undefined],
    );
    assert.deepEqual(cursor.peek(), met(3)[2]);
    assert.deepEqual(cursor.current, met(3)[1]);
  });

  it('stay at the end for ever', () => {
    const container = subject.of();
    const cursor = end(container);
    const assertAtEnd = () => {
      assert.deepEqual([cursor.valid, cursor.atEnd, cursor.index], [true, true, container.size]);
      assert.ok(cursor.equals(end(container)));
    };
    for (const n of span(0, 500)) subject.add(container, subject.element(n));
    assertAtEnd();
    assert.deepEqual(cursor.peek(-1), met(500).at(-1));
    container.erase(at(container, 100), end(container));
    assertAtEnd();
    container[Symbol.dispose]();
    assertAtEnd();
  });

  if (subject.isMap) {
    it('read the key, and read and write the value', () => {
      const container = subject.filled(3);
      const cursor = begin(container);
      const twin = cursor.clone();
      const [key, value] = met(3)[0];
      assert.deepEqual([cursor.key, cursor.value, twin.value], [key, value, value]);
      cursor.value = 'new';
      assert.deepEqual([cursor.value, twin.value], ['new', 'new']);
      assert.deepEqual(walk(begin(container)), met(3).with(0, [key, 'new']));
      assert.throws(() => (cursor.key = key), TypeError);
    });
  }
}

function erasing(subject, { begin, at, met, arrange }) {
  function assertErased(container, following, from, to) {
    assertElements(container, arrange(met(4).toSpliced(from, to - from)));
    assert.deepEqual(walk(following), met(4).slice(to));
    assert.equal(following.index, from);
  }

  it('erase one element, giving a new cursor at the next', () => {
    for (const index of span(0, 4)) {
      const container = subject.filled(4);
      const cursor = at(container, index);
      assertErased(container, container.erase(cursor), index, index + 1);
      assert.equal(cursor.valid, false);
    }
  });

  it('erase every half-open stretch', () => {
    for (const from of span(0, 5)) {
      for (const to of span(from, 5)) {
        const container = subject.filled(4);
        const last = at(container, to);
        const following = container.erase(at(container, from), last);
        assert.notEqual(following, last);
        assertErased(container, following, from, to);
      }
    }
  });

  it('erase the odd ones of 1 to 9 while walking', () => {
    const container = subject.of(...span(1, 10));
    let cursor = begin(container);
    for (let odd = true; !cursor.atEnd; odd = !odd) {
      cursor = odd ? container.erase(cursor) : cursor.next();
    }
    assertElements(container, subject.elements([2, 4, 6, 8]));
  });
}

function misuse(subject, { begin, end, at, met }) {
  it('refuse to pass either end, and stay put', () => {
    const container = subject.filled(3);
    const [first, middle, last] = [begin(container), at(container, 1), end(container)];
    assertCode(
      'ERR_CURSOR_RANGE',
      () => first.prev(),
      () => middle.advance(-2),
      () => middle.advance(3),
      () => middle.advance(2 ** 32),
      () => last.next(),
      () => last.current,
      () => container.erase(last),
      () => container.erase(middle, first),
      () => begin(subject.of()).next(),
      () => end(subject.of()).prev(),
      ...(subject.isMap ? [() => last.key, () => last.value, () => (last.value = 1)] : []),
    );
    assert.deepEqual([first.index, middle.index, last.index], [0, 1, 3]);
    assert.deepEqual(walk(first), met(3));
  });

  it('refuse a step that is not an integer, and stay put', () => {
    const cursor = begin(subject.filled(3));
    for (const step of [0.5, NaN, '1', 1n, undefined]) {
      assert.throws(() => cursor.advance(step), { code: /^ERR_/ });
    }
    assert.deepEqual(cursor.current, met(3)[0]);
  });

  const usesOf = (container, cursor) => [
    () => container.erase(cursor),
    () => container.erase(cursor, end(container)),
    () => container.erase(begin(container), cursor),
    () => begin(container).equals(cursor),
    () => begin(container).distanceTo(cursor),
  ];

  it('are invalid once their element is gone', () => {
    for (const remove of [(c, cursor) => c.erase(cursor.clone()), (c) => c.clear()]) {
      const container = subject.filled(3);
      const stale = at(container, 1);
      remove(container, stale);
      const before = [...container];
      assert.equal(stale.valid, false);
      assertCode(
        'ERR_CURSOR_INVALID',
        ...usesOf(container, stale),
        () => stale.current,
        () => stale.index,
        () => stale.next(),
        () => stale.prev(),
        () => stale.advance(0),
        () => stale.peek(),
        () => stale.equals(end(container)),
        ...(subject.isMap ? [() => stale.key, () => stale.value, () => (stale.value = 1)] : []),
      );
      assertElements(container, before);
    }
  });

  it('belong to one container, not even to its clone', () => {
    const container = subject.filled(3);
    for (const foreign of [begin(container.clone()), end(subject.of())]) {
      assertCode('ERR_CURSOR_FOREIGN', ...usesOf(container, foreign));
    }
    assert.equal(container.size, 3);
  });

  it('cannot be stood in for', () => {
    const container = subject.filled(3);
    const lookalike = Object.create(Object.getPrototypeOf(begin(container)));
    for (const other of [null, 0, {}, lookalike]) {
      assertCode('ERR_INVALID_ARG_TYPE', ...usesOf(container, other));
    }
    assert.equal(container.size, 3);
  });
}

function reversing(subject) {
  it('have a base one past a reverse cursor', () => {
    const container = subject.filled(3);
    for (const steps of span(0, 4)) {
      const base = container.rbegin().advance(steps).base();
      assert.ok(base.equals(container.begin().advance(3 - steps)));
    }
  });

  it('do not mix directions', () => {
    const container = subject.filled(3);
    assertCode(
      'ERR_CURSOR_FOREIGN',
      () => container.begin().equals(container.rbegin()),
      () => container.rend().distanceTo(container.end()),
      () => container.erase(container.begin(), container.rend()),
    );
  });
}
