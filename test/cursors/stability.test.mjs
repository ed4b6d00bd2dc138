import assert from 'node:assert/strict';
import { it } from 'node:test';
import { assertElements, walk } from '../support/contents.mjs';
import { assertCode } from '../support/errors.mjs';
import { span } from '../support/numbers.mjs';
import { describeEveryOrder } from '../support/sorted-variants.mjs';

describeEveryOrder('a sorted cursor', {}, (variant) => {
  it('still reads 3 after 2 is erased', () => {
    const container = variant.of(...span(1, 8));
    const cursor = container.find(variant.key(3));
    container.delete(variant.key(2));
    assert.deepEqual([cursor.current, cursor.index], [variant.element(3), 1]);
  });

  it('keeps its element while the tree grows and shrinks around it', () => {
    const container = variant.of(3000);
    const [forward, backward] = [container.begin(), container.rbegin()];
    for (const n of span(0, 6000)) if (n !== 3000) variant.add(container, variant.element(n));
    assert.deepEqual([forward.index, backward.index], [3000, 2999]);
    container.range(variant.turned({ lt: variant.key(2999) })).delete();
    container.range(variant.turned({ gt: variant.key(3001) })).delete();
    assert.deepEqual(walk(forward), variant.elements([3000, 3001]));
    assert.deepEqual(walk(backward), variant.elements([3000, 2999]));
  });

  it('steps onto a neighbour that arrived after it', () => {
    const container = variant.of(1, 3);
    const cursor = container.begin();
    variant.add(container, variant.element(2));
    assert.deepEqual(cursor.next().current, variant.element(2));
  });

  for (const removal of ['popFirst', 'clear', Symbol.dispose]) {
    const outcome = variant.isMulti ? 'stays invalid' : 'works again';
    it(`${outcome} when its key returns after ${String(removal)}`, () => {
      const container = variant.of(1);
      const [checked, unchecked] = [container.begin(), container.begin()];
      container[removal]();
      assert.equal(checked.valid, false);
      variant.add(container, variant.element(1));
      for (const cursor of [checked, unchecked]) {
        assert.equal(cursor.valid, !variant.isMulti);
        if (!variant.isMulti) assert.deepEqual(cursor.current, variant.element(1));
      }
    });
  }

  it('is made at any index from 0 to size, and no other', () => {
    const container = variant.of(1, 2);
    assert.deepEqual(walk(container.cursorAt(-0)), variant.elements([1, 2]));
    assert.ok(container.cursorAt(2).equals(container.end()));
    for (const index of [-1, 3, 0.5, NaN, Infinity, 2 ** 32]) {
      assertCode('ERR_OUT_OF_RANGE', () => container.cursorAt(index));
    }
  });

  it('cannot be used to change a key', () => {
    const container = variant.of(1);
    assert.throws(() => (container.begin().current = variant.element(2)), TypeError);
    assertElements(container, variant.elements([1]));
  });
});
