import assert from 'node:assert/strict';
import { it } from 'node:test';
import { assertElements } from '../support/contents.mjs';
import { span } from '../support/numbers.mjs';
import { describeContract } from './containers.mjs';

const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));

describeContract('live iteration', (subject) => {
  const loops = {
    'for...of': (container, visit) => {
      for (const element of container) visit(element);
    },
    forEach: (container, visit) =>
      container.forEach((value, key) => visit(subject.isMap ? [key, value] : value)),
  };

  for (const [name, loop] of Object.entries(loops)) {
    function visited(container, onVisit) {
      const seen = [];
      loop(container, (element) => onVisit(element, seen.push(element) - 1));
      return seen;
    }

    if (subject.goesByIndex) {
      it(`${name} goes by index, as on an Array`, () => {
        const container = subject.filled(6);
        const seen = visited(container, (element) => subject.remove(container, element));
        assert.deepEqual(seen, subject.elements([0, 2, 4]));
        assertElements(container, subject.elements([1, 3, 5]));
      });
    } else {
      it(`${name} visits all 100 elements while each is deleted`, () => {
        const container = subject.filled(100);
        const seen = visited(container, (element) => subject.remove(container, element));
        assert.deepEqual(seen, subject.elements(span(0, 100)));
        assertElements(container, []);
      });
    }

    // Elements are read ahead in batches, so the change must come at every offset in one.
    it(`${name} skips an element deleted just before its turn`, () => {
      for (const turn of span(0, 39)) {
        const container = subject.filled(40);
        const seen = visited(container, (_, index) => {
          if (index === turn) subject.remove(container, subject.element(turn + 1));
        });
        assert.deepEqual(seen, subject.elements(span(0, 40).filter((n) => n !== turn + 1)));
      }
    });

    it(`${name} visits elements added further on`, () => {
      const container = subject.of(0);
      const seen = visited(container, (_, index) => {
        if (index < 99) subject.add(container, subject.element(index + 1));
      });
      assert.deepEqual(seen, subject.elements(span(0, 100)));
    });

    it(`${name} goes on after clear() with what is added next`, () => {
      const container = subject.filled(50);
      const seen = visited(container, (_, index) => {
        if (index !== 1) return;
        container.clear();
        subject.add(container, subject.element(70));
      });
      assert.deepEqual(seen, subject.elements(subject.goesByIndex ? [0, 1] : [0, 1, 70]));
    });

    it(`${name} is not disturbed by loops inside it`, () => {
      const container = subject.filled(40);
      const other = subject.of(...span(100, 140));
      const seen = visited(container, () => [...container, ...other]);
      assert.deepEqual(seen, subject.elements(span(0, 40)));
    });
  }

  it('calls forEach back with thisArg and the container', () => {
    const container = subject.of(1);
    const calls = [];
    function record(...args) {
      calls.push([this, args.length, args[2] === container]);
    }
    assert.equal(container.forEach(record, 'self'), undefined);
    container.forEach(record);
    assert.deepEqual(calls, [
      ['self', 3, true],
      [undefined, 3, true],
    ]);
  });

  it('sees what is added before the first step, and nothing after the last', () => {
    const container = subject.of();
    const iterator = container[Symbol.iterator]();
    subject.add(container, subject.element(1));
    assert.deepEqual(iterator.next(), { value: subject.element(1), done: false });
    assert.deepEqual(iterator.next(), { value: undefined, done: true });
    subject.add(container, subject.element(2));
    assert.deepEqual(iterator.next(), { value: undefined, done: true });
  });

  it('resumes an iterator that a loop left early', () => {
    const iterator = subject.of(1, 2, 3)[Symbol.iterator]();
    const [first] = iterator;
    assert.deepEqual([first, ...iterator], subject.elements([1, 2, 3]));
  });

  it('has iterators that inherit the iterator helpers', () => {
    const iterator = subject.of()[Symbol.iterator]();
    assert.ok(Object.prototype.isPrototypeOf.call(iteratorPrototype, iterator));
    assert.equal(iterator[Symbol.iterator](), iterator);
  });
});
