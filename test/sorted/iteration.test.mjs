import assert from 'node:assert/strict';
import { it } from 'node:test';
import { span } from '../support/numbers.mjs';
import { describeEveryOrder } from '../support/sorted-variants.mjs';

describeEveryOrder('sorted iteration', {}, (variant) => {
  it('gives keys, values and entries as Map and Set do', () => {
    const container = variant.filled(1500);
    const builtin = new (variant.isMap ? Map : Set)(variant.elements(span(0, 1500)));
    for (const method of ['keys', 'values', 'entries']) {
      assert.deepEqual([...container[method]()], [...builtin[method]()]);
    }
  });

  it('never goes back', () => {
    const container = variant.of(10, 20, 30);
    const keys = container.keys();
    keys.next();
    keys.next();
    container.clear();
    for (const n of [5, 10, 15, 25]) variant.add(container, variant.element(n));
    assert.deepEqual([...keys], [variant.key(25)]);
  });

  it('carries on through values() alone while each element is deleted', () => {
    const container = variant.filled(100);
    const values = container.values();
    for (const expected of container.clone().values()) {
      assert.equal(values.next().value, expected);
      container.popFirst();
    }
    assert.equal(values.next().done, true);
  });

  if (variant.isMap) {
    it('sees a value overwritten just before its turn', () => {
      const container = variant.filled(100);
      const seen = [];
      for (const value of container.values()) {
        if (seen.push(value) % 10 === 5) container.cursorAt(seen.length).value = 'new';
      }
      assert.deepEqual(
        seen,
        span(0, 100).map((n) => (n % 10 === 5 ? 'new' : `value ${n}`)),
      );
    });
  }
});
