import assert from 'node:assert/strict';
import { it } from 'node:test';
import { assertElements, walk } from '../support/contents.mjs';
import { assertCode } from '../support/errors.mjs';
import { describeSorted } from '../support/sorted-variants.mjs';

describeSorted("a range's cursors", {}, (variant) => {
  function setUp() {
    const container = variant.filled(10);
    return { container, range: container.range({ gte: variant.key(3), lt: variant.key(7) }) };
  }

  it('count from the start of the range, and stop at its ends', () => {
    const { range } = setUp();
    assert.deepEqual(walk(range.begin()), variant.elements([3, 4, 5, 6]));
    assert.deepEqual(walk(range.reverse().begin()), variant.elements([6, 5, 4, 3]));
    for (const view of [range, range.reverse(), range.slice(0, 4)]) {
      assert.deepEqual([view.begin().index, view.end().index, view.end().atEnd], [0, 4, true]);
      assert.deepEqual([view.begin().peek(-1), view.begin().peek(4)], [undefined, undefined]);
      assertCode(
        'ERR_CURSOR_RANGE',
        () => view.begin().prev(),
        () => view.begin().advance(5),
        () => view.end().next(),
        () => view.end().current,
      );
    }
  });

  it("compare with the container's own", () => {
    const { container, range } = setUp();
    assert.ok(range.begin().equals(container.cursorAt(3)));
    assert.ok(container.cursorAt(7).equals(range.end()));
    assert.equal(container.begin().distanceTo(range.end()), 7);
  });

  it('erase from the container', () => {
    const { container, range } = setUp();
    assert.deepEqual(container.erase(range.begin()).current, variant.element(4));
    assertCode('ERR_CURSOR_RANGE', () => container.erase(range.end()));
    container.erase(range.begin(), range.end());
    assertElements(container, variant.elements([0, 1, 2, 7, 8, 9]));
  });

  it('reach the end by erasing the last of a slice, whatever slides into it', () => {
    const { container, range } = setUp();
    assert.equal(container.erase(range.slice(0, 2).end().prev()).atEnd, true);
  });

  it('follow the range as it changes', () => {
    const { container, range } = setUp();
    const [cursor, end] = [range.begin().next(), range.end()];
    for (const n of [0, 3, 7]) container.delete(variant.key(n));
    variant.add(container, variant.element(6.5));
    assert.deepEqual([cursor.index, end.index], [0, 4]);
    assert.deepEqual(end.prev().current, variant.element(6.5));
  });
});
