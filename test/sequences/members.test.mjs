import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Deque, List, Vector } from 'native-collections';
import { inChild } from '../support/child.mjs';
import { assertElements } from '../support/contents.mjs';
import { describeOrder, directedOrders, keyDraws } from '../support/directed-orders.mjs';
import { assertCode, explode, Planted } from '../support/errors.mjs';
import { span } from '../support/numbers.mjs';
import { Random } from '../support/random.mjs';
import { isBun } from '../support/runtime.mjs';
import { describeSequences } from '../support/sequence-variants.mjs';

const isUntyped = ({ holdsObjects }) => holdsObjects;

describeSequences('members', (variant) => {
  it('resizes 1 to 9 to 5, then 8 with 100, then 12 with 0', () => {
    const sequence = variant.create(span(1, 10));
    sequence.resize(5);
    sequence.resize(8, 100);
    sequence.resize(12, 0);
    assertElements(sequence, [1, 2, 3, 4, 5, 100, 100, 100, 0, 0, 0, 0]);
  });

  it('fills with undefined, or with 0 if packed', () => {
    const sequence = variant.create();
    sequence.resize(2);
    assertElements(sequence, variant.type ? [0, 0] : [undefined, undefined]);
  });

  it('refuses a bad size and items that are not iterable', () => {
    const sequence = variant.create([1, 2]);
    const sizes = [-1, 0.5, NaN, Infinity, 2 ** 32 - 1, 2 ** 53];
    assertCode('ERR_OUT_OF_RANGE', ...sizes.map((size) => () => sequence.resize(size)));
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () => sequence.resize('1'),
      () => sequence.resize(),
      () => variant.create(3),
    );
    assertElements(sequence, [1, 2]);
  });

  it('reads `at` as an Array does', () => {
    const sequence = variant.create([5, 6, 7]);
    for (const index of [
      -0,
      1.9,
      -1.9,
      -0.5,
      '2',
      NaN,
      undefined,
      null,
      3,
      -4,
      2 ** 32,
      Infinity,
    ]) {
      assert.equal(sequence.at(index), [5, 6, 7].at(index));
    }
  });

  it('throws when a cursor is read after erasing at it', () => {
    const sequence = variant.create([1, 2, 3]);
    const cursor = sequence.begin().next();
    sequence.erase(cursor);
    assertCode(
      'ERR_CURSOR_INVALID',
      () => cursor.current,
      () => (cursor.current = 1),
      () => sequence.insert(cursor, 1),
    );
  });

  it('inserts only at its own forward cursors', () => {
    const sequence = variant.create([1]);
    assertCode(
      'ERR_CURSOR_FOREIGN',
      () => sequence.insert(sequence.rbegin(), 2),
      () => sequence.insert(sequence.clone().begin(), 2),
    );
    assertElements(sequence, [1]);
  });

  it('stays as it was when an order throws or answers badly', () => {
    const sequence = variant.create([3, 1, 2]);
    const cursor = sequence.begin();
    assert.throws(() => sequence.sort(explode), Planted);
    assert.throws(() => sequence.sort({ by: explode }), Planted);
    assertCode('ERR_KEY_TYPE', () => sequence.sort({ by: () => ({}) }));
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () => sequence.sort((a, b) => a > b),
      () => sequence.sort('up'),
      () => sequence.sort({ descending: 1 }),
      () => sequence.sort({ fields: ['down'] }),
    );
    assertElements(sequence, [3, 1, 2]);
    assert.equal(cursor.current, 3);
  });

  it('refuses an order that changes it, and keeps that change', () => {
    const sequence = variant.create([3, 1]);
    assertCode('ERR_REENTRANT', () => sequence.sort({ by: (n) => sequence.push(n) }));
    assertElements(sequence, [3, 1, 3, 1]);
  });

  it('sorts stably by any order', () => {
    const values = new Random().shuffled(span(0, 700));
    const expected = values.toSorted((a, b) => (a % 7) - (b % 7));
    const orders = [
      (a, b) => (a % 7) - (b % 7),
      { by: (n) => n % 7 },
      { by: (n) => `${n % 7}` },
      { by: (n) => [BigInt(n % 7)] },
    ];
    for (const order of orders) assertElements(variant.create(values).sort(order), expected);
  });

  it('erases what eraseIf picked, wherever the predicate has since moved it', () => {
    const sequence = variant.create(span(0, 8));
    const erased = sequence.eraseIf((n) => {
      if (n === 4) sequence.insert(sequence.begin().next(), 20, 21);
      if (n === 5) sequence.erase(sequence.begin());
      if (n === 6) sequence.pop();
      return n === 2 || n === 4 || n === 6;
    });
    assert.equal(erased, 3);
    assertElements(sequence, [20, 21, 1, 3, 5]);
  });
});

describeSequences(
  'any values',
  (variant) => {
    it('come back identical', () => {
      const values = [undefined, null, false, -0, NaN, '', 0n, 1.5, {}, Symbol.iterator, explode];
      const sequence = variant.create(values);
      values.forEach((value, index) => assert.equal(sequence.at(index), value));
      for (const value of values.toReversed()) assert.equal(sequence.pop(), value);
    });

    it('sort in the order of keys, with -0 equal to 0 and NaN last', () => {
      assertElements(variant.create([NaN, 0, 10, -0, 9, 0]).sort(), [0, -0, 0, 9, 10, NaN]);
      const mixed = [null, true, 2, 1n, new Date(0), 'a', [1]];
      assertElements(variant.create(mixed.toReversed()).sort(), mixed);
      assertCode('ERR_KEY_TYPE', () => variant.create([1, undefined]).sort());
    });

    it('sort stably under descending and fields', () => {
      const random = new Random();
      for (const draw of Object.values(keyDraws)) {
        for (const { order, byPosition } of directedOrders) {
          const values = span(0, random.pick([0, 1, 9, 60])).map(() => draw(random));
          const sorted = variant.create(values).sort(order).toArray();
          assert.deepEqual(sorted, values.toSorted(byPosition), describeOrder(order));
        }
      }
    });

    it('keep their order where a descending `by` gives NaN, or zeros of either sign', () => {
      const keys = [0, NaN, -0, Infinity, -NaN, 0, -Infinity, NaN];
      const sorted = variant.create(span(0, 8)).sort({ by: (i) => keys[i], descending: true });
      assertElements(sorted, [1, 4, 7, 3, 0, 2, 5, 6]);
    });

    it('are unique by value if they are keys, and otherwise by identity', () => {
      const object = {};
      const sequence = variant.create([-0, 0, NaN, NaN, [1], [1], object, object, {}, 1, 1n, '1']);
      assert.equal(sequence.unique(), 4);
      assertElements(sequence, [-0, NaN, [1], object, {}, 1, 1n, '1']);
    });
  },
  isUntyped,
);

describeSequences(
  'by index',
  (variant) => {
    it('writes and seeks only within bounds', () => {
      const sequence = variant.create([1, 2]);
      assert.equal(sequence.set(1, 5), sequence);
      assert.ok(sequence.cursorAt(2).atEnd);
      assert.equal(sequence.cursorAt(1).current, 5);
      for (const index of [-1, 0.5, 3, NaN, 2 ** 32]) {
        assertCode(
          'ERR_OUT_OF_RANGE',
          () => sequence.set(index, 0),
          () => sequence.cursorAt(index),
        );
      }
      assertCode('ERR_OUT_OF_RANGE', () => sequence.set(2, 0));
      assertCode('ERR_INVALID_ARG_TYPE', () => sequence.set('0', 0));
      assertElements(sequence, [1, 5]);
    });

    it('refuses a predicate that reorders it, and erases nothing', () => {
      const sequence = variant.create([1, 2, 3]);
      assertCode('ERR_REENTRANT', () => sequence.eraseIf(() => sequence.reverse()));
      assertElements(sequence, [3, 2, 1]);
    });

    // Sizes that cross the edges of chunks, with the ring wrapped at any point.
    it('grows, moves and shrinks over a hundred thousand elements', () => {
      const random = new Random();
      const sequence = variant.create();
      let model = [];
      let next = 0;
      for (let round = 0; round < 24; round++) {
        const added = span(next, (next += random.below(20_000)));
        const from = random.below(model.length + 1);
        const to = Math.min(model.length, from + random.below(9000));
        if (round % 3 === 0) {
          sequence.insert(sequence.erase(sequence.cursorAt(from), sequence.cursorAt(to)), ...added);
          model = model.slice(0, from).concat(added, model.slice(to));
        } else if (round % 3 === 1 && sequence.unshift) {
          for (const value of added) sequence.unshift(value);
          model = added.reverse().concat(model);
        } else {
          for (const value of added) sequence.push(value);
          model = model.concat(added);
        }
      }
      assertElements(sequence.clone(), model);
      while (model.length > 0) assert.equal(sequence.pop(), model.pop());
    });
  },
  ({ isIndexed }) => isIndexed,
);

describe('capacity', () => {
  for (const type of [undefined, Uint8Array]) {
    it(`is reserved, and kept until clear(): ${type?.name ?? 'untyped'}`, () => {
      const vector = new Vector([1], { type });
      const cursor = vector.begin();
      vector.reserve(100_000);
      const { capacity } = vector;
      assert.ok(capacity >= 100_000);
      vector.resize(100_000, 2);
      vector.resize(1);
      vector.reserve(5);
      assert.deepEqual([vector.capacity, cursor.current], [capacity, 1]);
      assertCode('ERR_OUT_OF_RANGE', ...[-1, 0.5, 2 ** 40].map((n) => () => vector.reserve(n)));
      vector.clear();
      assert.equal(vector.capacity, 0);
    });
  }

  for (const type of [undefined, Float64Array]) {
    it(`grows in few steps when reserved in many: ${type?.name ?? 'untyped'}`, () => {
      const vector = new Vector([], { type });
      const capacities = new Set();
      while (vector.size < 30_000) {
        vector.reserve(vector.size + 10);
        vector.resize(vector.size + 10, 1);
        capacities.add(vector.capacity);
      }
      assert.ok(capacities.size < 25, `${capacities.size} capacities`);
    });

    it(`falls to the size at shrinkToFit(): ${type?.name ?? 'untyped'}`, () => {
      const vector = new Vector([1, 2, 3], { type });
      const cursor = vector.begin().next();
      vector.reserve(100_000);
      assert.deepEqual([vector.shrinkToFit().capacity, cursor.current], [3, 2]);
    });
  }

  it('is given back by a Deque or List that drains', () => {
    for (const queue of [new Deque([], { type: Int32Array }), new List()]) {
      queue.resize(300_000, 1);
      const full = queue.memoryUsage();
      while (queue.size > 0) queue.shift();
      assert.ok(queue.memoryUsage() < full / 10);
    }
  });

  const skip = isBun && 'Bun has no limit on its heap';
  it('is refused where it would exhaust the JavaScript heap', { skip }, () => {
    const program = ({ Vector, Deque, List }) =>
      [Vector, Deque, List].map((Class) => {
        const sequence = new Class([1]);
        try {
          sequence.resize(50_000_000, 'text');
        } catch ({ code }) {
          return [code, sequence.size];
        }
      });
    const results = inChild(program, { flags: ['--max-old-space-size=64'] });
    assert.deepEqual(results, Array(3).fill(['ERR_OUT_OF_MEMORY', 1]));
  });

  it('stays bounded under endless cursors and abandoned iterators', () => {
    const program = async ({ Vector, Deque, List }) => {
      const results = [];
      for (const Class of [Vector, Deque, List]) {
        const sequence = new Class([1, 2, 3]);
        const held = sequence.begin();
        gc();
        const before = process.memoryUsage().heapUsed;
        for (let i = 0; i < 150_000; i++) {
          const [, second] = sequence;
          sequence.push(second, i);
          sequence.pop();
          sequence.erase(sequence.begin());
        }
        // Bun's collector takes any stale word on the stack for a reference, so leave the stack.
        await new Promise(setImmediate);
        gc();
        results.push(process.memoryUsage().heapUsed - before < 1_000_000 && !held.valid);
      }
      return results;
    };
    assert.deepEqual(inChild(program), [true, true, true]);
  });
});
