import assert from 'node:assert/strict';
import { it } from 'node:test';
import { span } from '../support/numbers.mjs';
import { describeContract } from './containers.mjs';

const SIZE = 3000;

/** Keeps every `step`th element of a container that was filled in order. */
function thin(container, step) {
  let index = 0;
  container.eraseIf(() => index++ % step !== 0);
  return span(0, SIZE / step).map((n) => n * step);
}

describeContract('shrinkToFit', (subject) => {
  it('returns the container, with the same elements in less memory', () => {
    const container = subject.filled(SIZE);
    const kept = thin(container, 2);
    const before = container.memoryUsage();
    assert.equal(container.shrinkToFit(), container);
    assert.deepEqual([...container], subject.elements(kept));
    if (!subject.isOnHeap) assert.ok(container.memoryUsage() < before);
    subject.add(container, subject.element(SIZE));
    assert.deepEqual([...container], subject.elements([...kept, SIZE]));
  });

  it('never takes more memory than before', () => {
    for (const size of [1, 7, 64, 500]) {
      const container = subject.filled(size + 1);
      subject.remove(container, subject.element(size));
      const before = container.memoryUsage();
      assert.ok(container.shrinkToFit().memoryUsage() <= before);
    }
  });

  it('leaves an empty container no memory', () => {
    const container = subject.filled(20);
    container.eraseIf(() => true);
    container.reserve?.(1000);
    assert.equal(container.shrinkToFit().memoryUsage(), 0);
  });

  it('refuses a foreign receiver', () => {
    assert.throws(() => subject.Class.prototype.shrinkToFit.call({}), {
      code: 'ERR_INVALID_ARG_TYPE',
    });
  });

  it('may be called at every step of a loop', () => {
    const container = subject.filled(200);
    const seen = [];
    for (const element of container) {
      if (seen.push(element) % 10 === 0)
        subject.remove(container, subject.element(container.size - 1));
      container.shrinkToFit();
    }
    assert.deepEqual(seen, subject.elements(span(0, 182)));
  });
});

const ways = {
  'shrinkToFit()': (container) => [thin(container, 2), container.shrinkToFit()][0],
  'shrinking by itself': (container) => thin(container, 100),
};

for (const [way, shrink] of Object.entries(ways)) {
  describeContract(way, (subject) => {
    it('leaves clones whole', () => {
      const container = subject.filled(SIZE);
      const before = container.clone();
      const kept = shrink(container);
      const after = container.clone();
      container.clear();
      assert.deepEqual([...before], subject.elements(span(0, SIZE)));
      assert.deepEqual([...after], subject.elements(kept));
    });

    if (!subject.goesByIndex) {
      it('lets paused loops carry on', () => {
        const container = subject.filled(SIZE);
        const paused = [1, 5, 301, 1450, 2901].map((steps) => {
          const iterator = container[Symbol.iterator]();
          for (let n = 0; n < steps; n++) iterator.next();
          return [steps, iterator];
        });
        const kept = shrink(container);
        for (const [steps, iterator] of paused) {
          assert.deepEqual([...iterator], subject.elements(kept.filter((n) => n >= steps)));
        }
      });
    }

    if (!subject.hasNoCursors && !subject.isIndexed) {
      it('keeps the cursors of what is left, and no others', () => {
        const container = subject.filled(SIZE);
        const cursors = [container.begin()];
        while (cursors.length < SIZE) cursors.push(cursors.at(-1).clone().next());
        const kept = shrink(container);
        for (let n = SIZE; n < 2 * SIZE; n++) subject.add(container, subject.element(n));
        assert.deepEqual(
          span(0, SIZE).filter((n) => cursors[n].valid),
          kept,
        );
        assert.deepEqual(
          kept.map((n) => [cursors[n].current, cursors[n].index]),
          kept.map((n, index) => [subject.element(n), index]),
        );
      });
    }
  });
}

describeContract(
  'memory follows the size',
  (subject) => {
    it('with no call', () => {
      const container = subject.filled(SIZE);
      const full = container.memoryUsage();
      thin(container, 100);
      assert.ok(container.memoryUsage() < full / 8);
    });
  },
  ({ isOnHeap, goesByIndex }) => !isOnHeap && !goesByIndex,
);
