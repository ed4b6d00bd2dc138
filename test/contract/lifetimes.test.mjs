import assert from 'node:assert/strict';
import { it } from 'node:test';
import { Watcher } from '../support/garbage.mjs';
import { span } from '../support/numbers.mjs';
import { describeContract } from './containers.mjs';

function lifetimes(subject) {
  const holding = (watcher, size) =>
    subject.create(span(0, size).map((n) => subject.elementHolding(n, watcher.watch())));

  it('lets go of each element as it leaves', async () => {
    const watcher = new Watcher();
    const container = holding(watcher, 300);
    const byCursors = [
      [298, () => container.erase(container.begin())],
      [100, () => container.erase(container.begin().advance(100), container.end())],
    ];
    const byPopping = [[100, () => span(0, 199).forEach(() => container.pop())]];
    const removals = [
      [299, () => subject.remove(container, subject.element(0))],
      ...(subject.hasNoCursors ? byPopping : byCursors),
      [50, (turn = 0) => container.eraseIf(() => turn++ % 2)],
      [0, () => container.clear()],
    ];
    for (const [left, remove] of removals) {
      remove();
      await watcher.assertAlive(left);
      assert.equal(container.size, left);
    }
  });

  it('is collected along with an element that refers to it', async () => {
    const watcher = new Watcher();
    (() => {
      const container = watcher.watch(subject.of());
      subject.add(container, subject.elementHolding(1, watcher.watch({ container })));
    })();
    await watcher.assertAlive(0);
  });

  if (subject.hasNoCursors) return;

  it('stays readable through a cursor or iterator that outlives it', async () => {
    const watcher = new Watcher();
    const cursor = holding(watcher, 100).begin();
    const iterator = holding(watcher, 100)[Symbol.iterator]();
    await watcher.assertAlive(200);
    assert.deepEqual(cursor.advance(99).current, subject.elementHolding(99, {}));
    assert.equal([...iterator].length, 100);
  });
}

describeContract('lifetimes', lifetimes, (subject) => subject.holdsObjects);
