import assert from 'node:assert/strict';
import { it } from 'node:test';
import { span } from '../support/numbers.mjs';
import { describeSorted } from '../support/sorted-variants.mjs';
import { failEachAllocation } from './failing.mjs';

describeSorted('out of memory', {}, (variant) => {
  if (variant.order.name === 'a bare function') return;
  const { Class, isMap, isMulti, order } = variant;
  const size = 130;
  const original = variant.create(variant.elements(span(0, size)));
  const other = variant.create(variant.elements(span(size / 2, size * 2)));
  const columns = (numbers) => [
    numbers.map((n) => variant.key(n)),
    ...(isMap ? [numbers.map(String)] : []),
  ];
  const putMany = (container, numbers) =>
    void container[isMap ? 'setMany' : 'addMany'](...columns(numbers));

  // The subject shares every node with `original`, so that any change needs memory.
  const actions = {
    'an insert': (container) => void variant.add(container, variant.element(5.5)),
    'a long key of another kind': (container) =>
      void variant.add(container, variant.elementOf(order.wrap('k'.repeat(20_000)), {})),
    delete: (container) => container.delete(variant.key(70)),
    popFirst: (container) => container.popFirst(),
    'erase at a cursor': (container) => container.erase(container.cursorAt(64)).index,
    'a range delete': (container) =>
      container.range({ gt: variant.key(3), lt: variant.key(128) }).delete(),
    'a small batch': (container) => putMany(container, [1.5, 64, 64.5, 129, 500]),
    'a large batch': (container) => putMany(container, span(100, 180).reverse()),
    deleteMany: (container) => container.deleteMany(columns([0, 64, 129])[0]),
    clone: (container) => container.clone(),
    equals: (container) => container.equals(original),
    'the constructor': () => variant.create(variant.elements(span(0, 300))),
    fromColumns: () => Class.fromColumns(...columns(span(0, size).reverse()), order.option),
    ...(!variant.hasComparator && {
      hasMany: (container) => container.hasMany([order.wrap('text'), variant.key(1)]),
      fromColumnsAsync: () =>
        Class.fromColumnsAsync(...columns(span(0, size).reverse()), order.option),
    }),
    ...(isMap && { 'a write through a cursor': (container) => (container.begin().value = 'new') }),
    ...(!isMulti && {
      union: (container) => container.union(other),
      difference: (container) => container.difference(other),
    }),
    ...(isMap &&
      !isMulti && {
        diff: (container) => [...container.diff(other)],
        accumulate: (container) => void container.accumulate(columns([-1, 500, -1])[0]),
      }),
  };

  for (const [name, act] of Object.entries(actions)) {
    it(`${name} changes all or nothing`, async () => {
      const observe = (container) => [container.size, ...container];
      assert.ok((await failEachAllocation(() => original.clone(), act, observe)) > 0);
      assert.deepEqual([...original], variant.elements(span(0, size)));
    });
  }
});
