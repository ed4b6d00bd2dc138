import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { PriorityQueue } from 'native-collections';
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
