import assert from 'node:assert/strict';
import { it } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { assertElements } from '../support/contents.mjs';
import { assertCode, explode, Planted } from '../support/errors.mjs';
import { span } from '../support/numbers.mjs';
import { describeContract, descriptions, jsonOf } from './containers.mjs';

describeContract('every container', (subject) => {
  it('starts empty, with no native memory', () => {
    for (const nothing of [undefined, null, []]) {
      const container = subject.create(nothing);
      assertElements(container, []);
      assert.equal(container.memoryUsage(), 0);
    }
  });

  if (subject.isOnHeap) {
    it('reports no native memory however it grows', () => {
      assert.equal(subject.filled(2000).memoryUsage(), 0);
    });
  } else {
    it('reports more memory as it grows', () => {
      const small = subject.filled(3).memoryUsage();
      assert.ok(small > 0);
      assert.ok(subject.filled(2000).memoryUsage() > Math.max(small, 2000 * 4));
    });
  }

  for (const method of ['clear', Symbol.dispose]) {
    it(`is empty and still usable after ${String(method)}`, () => {
      const container = subject.filled(200);
      assert.equal(container[method](), undefined);
      container[method]();
      assertElements(container, []);
      assert.equal(container.memoryUsage(), 0);
      subject.add(container, subject.element(7));
      assertElements(container, subject.elements([7]));
    });
  }

  it('clones into a container with a life of its own', () => {
    const original = subject.of(1, 2);
    const copy = original.clone();
    subject.add(original, subject.element(3));
    subject.remove(copy, subject.element(1));
    assert.equal(copy.constructor, subject.Class);
    assertElements(original, subject.elements([1, 2, 3]));
    assertElements(copy, subject.elements([2]));
  });

  it('equals a container with the same elements, and no other', () => {
    const container = subject.filled(200);
    assert.equal(container.equals(container), true);
    assert.equal(container.equals(container.clone()), true);
    assert.equal(container.equals(subject.filled(200)), true);
    assert.equal(subject.of().equals(subject.of()), true);
    for (const other of [subject.of(), subject.filled(199), subject.of(...span(0, 199), 200)]) {
      assert.equal(container.equals(other), false);
      assert.equal(other.equals(container), false);
    }
  });

  it('equals nothing of another kind', () => {
    const strangers = descriptions.filter(({ Class }) => Class !== subject.Class);
    const lookalike = Object.create(subject.Class.prototype);
    const others = [undefined, null, 0, [], new Map(), new Set(), lookalike];
    for (const other of [...others, ...strangers.map((stranger) => stranger.of())]) {
      assert.equal(subject.of().equals(other), false);
    }
  });

  it('erases the elements that a predicate picks, and counts them', () => {
    const container = subject.filled(300);
    const seen = [];
    assert.equal(
      container.eraseIf((element) => seen.push(element) % 3),
      200,
    );
    assert.deepEqual(seen, subject.elements(span(0, 300)));
    assertElements(container, subject.elements(span(0, 300).filter((n) => n % 3 === 2)));
  });

  it('keeps what eraseIf had erased when the predicate throws', () => {
    const container = subject.filled(5);
    const untilThree = (element) => !isDeepStrictEqual(element, subject.element(3)) || explode();
    assert.throws(() => container.eraseIf(untilThree), Planted);
    assertElements(container, subject.elements([3, 4]));
  });

  it('erases no bystander when the predicate removes its own element', () => {
    const container = subject.filled(4);
    container.eraseIf((element) => {
      if (!isDeepStrictEqual(element, subject.element(1))) return false;
      subject.remove(container, element);
      return true;
    });
    assertElements(container, subject.elements([0, 2, 3]));
  });

  it('refuses a callback that is not a function, even when empty', () => {
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () => subject.of().forEach(),
      () => subject.of().eraseIf({}),
    );
  });

  it('has a toJSON() that its constructor accepts', () => {
    const container = subject.filled(700);
    const json = container.toJSON();
    assert.deepEqual(json, jsonOf(subject, span(0, 700)));
    assert.ok((subject.revive?.(json) ?? subject.create(json)).equals(container));
    assert.equal(JSON.stringify(container), JSON.stringify(jsonOf(subject, span(0, 700))));
  });
});
