import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { PriorityQueue } from 'native-collections';
import { inChild } from '../support/child.mjs';
import { assertCode } from '../support/errors.mjs';
import { span } from '../support/numbers.mjs';
import { Random } from '../support/random.mjs';

describe('PriorityQueue', () => {
  for (const spread of [1, 5, 1e6]) {
    it(`agrees with a sorted array under ${spread} priorities`, () => {
      const random = new Random();
      const queue = new PriorityQueue();
      let model = [];
      for (let step = 0; step < 12_000; step++) {
        if (random.below(10) < (step % 4000 < 2000 ? 7 : 2)) {
          const value = random.pick([step, `value ${step}`, undefined]);
          const odd = random.pick([Infinity, -Infinity, -0]);
          const priority = random.oneIn(9) ? odd : random.below(spread);
          model.splice(model.findLastIndex(([, other]) => other <= priority) + 1, 0, [
            value,
            priority,
          ]);
          assert.equal(queue.push(value, priority), model.length);
        } else {
          const [value, priority] = model.shift() ?? [];
          assert.deepEqual(
            [queue.peek(), queue.peekPriority(), queue.pop()],
            [value, priority, value],
          );
        }
        if (random.oneIn(300))
          assert.deepEqual(random.pick([queue, queue.clone()]).toJSON(), model);
        if (random.oneIn(700)) {
          const kept = model.filter(([value]) => value % 5 !== 0);
          assert.equal(
            queue.eraseIf((value) => value % 5 === 0),
            model.length - kept.length,
          );
          model = kept;
        }
      }
    });
  }

  it('refuses a priority that is NaN or no number', () => {
    const queue = new PriorityQueue([['a', 1]]);
    assertCode(
      'ERR_OUT_OF_RANGE',
      () => queue.push('b', NaN),
      () => new PriorityQueue([['b', NaN]]),
    );
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      ...[undefined, null, '1', 1n].map((priority) => () => queue.push('b', priority)),
      () => new PriorityQueue([1]),
    );
    assert.deepEqual(queue.toJSON(), [['a', 1]]);
  });

  it('iterates on past a change in a long pass, and never back', () => {
    const queue = new PriorityQueue(new Random().shuffled(span(0, 900)).map((n) => [n, n]));
    const seen = [];
    queue.forEach((value, priority) => {
      seen.push(value);
      if (value !== 400) return;
      queue.push('behind', priority - 1);
      queue.push('tied', priority);
    });
    assert.deepEqual(seen, span(0, 900).toSpliced(401, 0, 'tied'));
  });

  it('equals only a queue with the same priorities, and ties in the same order', () => {
    const of = (values, priority) => new PriorityQueue([...values].map((v) => [v, priority]));
    assert.ok(of('ab', 1).equals(of('ab', 1)));
    assert.ok(!of('ab', 1).equals(of('ba', 1)));
    assert.ok(!of('ab', 1).equals(of('ab', 2)));
  });
});

describe('PriorityQueue: the second argument', () => {
  const descending = { descending: true };

  it('puts the largest first and ties oldest first, and gives priorities back exactly', () => {
    const priorities = [-0, 0, -Infinity, 2.5, Infinity, -0, Number.MIN_VALUE, 2.5];
    const queue = new PriorityQueue(priorities.entries(), descending);
    const expected = [4, 3, 7, 6, 0, 1, 5, 2].map((n) => [n, priorities[n]]);
    const seen = [];
    queue.forEach((value, priority) => seen.push([value, priority]));
    assert.deepEqual([seen, queue.toJSON()], [expected, expected]);
    for (const [value, priority] of expected) {
      assert.deepEqual([queue.peekPriority(), queue.pop()], [priority, value]);
    }
  });

  it('counts for `equals` only through the order that it gives', () => {
    const of = (priorities, options) =>
      new PriorityQueue(
        priorities.map((n) => ['a', n]),
        options,
      );
    assert.ok(of([1, 2], descending).equals(of([2, 1], descending)));
    assert.ok(of([1, 1], descending).equals(of([1, 1])));
    assert.ok(!of([1, 2], descending).equals(of([1, 2])));
    assert.ok(!of([1, 2], descending).equals(of([-1, -2])));
  });

  it('is kept by a clone, whatever the species does with it', () => {
    class Forgetful extends PriorityQueue {
      constructor() {
        super();
      }
    }
    class Stubborn extends PriorityQueue {
      constructor() {
        super([['its own', 9]], descending);
      }
    }
    for (const Species of [PriorityQueue, Forgetful, Stubborn]) {
      class Source extends PriorityQueue {
        static [Symbol.species] = Species;
      }
      for (const options of [descending, undefined]) {
        for (const values of [[], [2]]) {
          const copy = new Source(
            values.map((n) => [n, n]),
            options,
          ).clone();
          for (const n of [1, 3]) copy.push(n, n);
          assert.deepEqual([...copy], options ? [3, ...values, 1] : [1, ...values, 3]);
        }
      }
    }
  });

  const program = async ({ PriorityQueue }, source) => {
    const warnings = [];
    process.on('warning', ({ code, message }) => warnings.push(`${code}: ${message}`));
    const entries = [1, 2].map((n) => [n, n]);
    const firsts = eval(source).map((given) => new PriorityQueue(entries, given).clone().pop());
    await new Promise(setImmediate);
    return [firsts, warnings];
  };
  const tryOptions = (input) => inChild(program, { input, flags: ['--no-warnings'] });

  it('gives no warning when it is sound', () => {
    const given = '[undefined, null, {}, { descending: false }, { descending: true }]';
    assert.deepEqual(tryOptions(given), [[1, 1, 1, 1, 2], []]);
  });

  for (const [given, firsts, remedy] of [
    ['[(a, b) => b - a]', [1], /no comparator.*descending: true/],
    ['[{ reverse: true }, { max: 1, descending: true }]', [1, 2], /`reverse`.*descending: true/],
    ["[{ descending: 'yes' }]", [1], /`descending` must be a boolean/],
    ["[0, 1, true, 'desc', Symbol()]", [1, 1, 1, 1, 1], /an object.*descending: true/],
  ]) {
    it(`only warns, once, for ${given}`, () => {
      const [results, warnings] = tryOptions(given);
      assert.deepEqual([results, warnings.length], [firsts, 1]);
      assert.match(warnings[0], /^NATIVE_COLLECTIONS_IGNORED_OPTION/);
      assert.match(warnings[0], remedy);
    });
  }
});
