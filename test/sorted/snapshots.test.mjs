import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { SortedMap, SortedSet } from 'native-collections';
import { assertElements } from '../support/contents.mjs';
import { Watcher } from '../support/garbage.mjs';
import { span } from '../support/numbers.mjs';
import { describeEveryOrder } from '../support/sorted-variants.mjs';

describeEveryOrder('snapshots', { holdsObjects: true }, (variant) => {
  const holding = (numbers, make = (n) => ({ n })) =>
    numbers.map((n) => variant.elementHolding(n, make(n)));

  it('are untouched when the other side is emptied and refilled', () => {
    const elements = holding(span(0, 1500));
    for (const empty of [
      (c) => c.clear(),
      (c) => c.range(variant.turned({ gt: variant.key(0) })).delete(),
    ]) {
      const original = variant.create(elements);
      const [snapshot, sibling] = [original.clone(), original.clone()];
      for (const side of [original, sibling]) {
        empty(side);
        for (const element of holding(span(1, 1500), String)) variant.add(side, element);
      }
      assertElements(snapshot, elements);
    }
  });

  it('outlive an original that is collected', async () => {
    const watcher = new Watcher();
    const elements = holding(span(0, 300));
    const snapshot = watcher.watch(variant.create(elements)).clone();
    await watcher.assertAlive(0);
    variant.filled(300);
    assertElements(snapshot, elements);
  });

  it('free what neither side holds any more', async () => {
    const watcher = new Watcher();
    const original = variant.create(holding(span(0, 300), () => watcher.watch()));
    const snapshot = original.clone();
    original.range(variant.turned({ lt: variant.key(200) })).delete();
    snapshot.range(variant.turned({ gte: variant.key(100) })).delete();
    await watcher.assertAlive(200);
    snapshot[Symbol.dispose]();
    await watcher.assertAlive(100);
    assert.equal(original.size, 100);
  });

  it('free what only a dropped snapshot held', async () => {
    const watcher = new Watcher();
    const original = variant.create(holding(span(0, 300), () => watcher.watch()));
    original.clone();
    original.range(variant.turned({ gte: variant.key(10) })).delete();
    await watcher.assertAlive(10);
    assert.equal(original.size, 10);
  });
});

describe('clone()', () => {
  it('builds a subclass through Symbol.species, with no elements and the order', () => {
    const calls = [];
    class Spied extends SortedSet {
      constructor(...args) {
        super(...args);
        calls.push(args);
      }
    }
    const copy = new Spied([1, 2], { by: (n) => -n }).clone();
    const [, [elements, order]] = calls;
    assert.equal(elements, undefined);
    assertElements(new SortedSet([1, 2], order), [2, 1]);
    assertElements(copy.add(3), [3, 2, 1]);
  });

  it('honours a species that names the base class', () => {
    class Named extends SortedMap {
      static [Symbol.species] = SortedMap;
    }
    assert.equal(new Named().clone().constructor, SortedMap);
  });

  it('works for a subclass that fixes its own order', () => {
    class Descending extends SortedSet {
      constructor(keys) {
        super(keys, (a, b) => b - a);
      }
    }
    assertElements(new Descending([1, 3]).clone().add(2), [3, 2, 1]);
  });

  it('keeps the order for a subclass whose constructor drops it', () => {
    class Plain extends SortedSet {
      constructor(keys, _unused, order) {
        super(keys, order);
      }
    }
    assertElements(new Plain([1, 3], null, (a, b) => b - a).clone().add(2), [3, 2, 1]);
  });
});
