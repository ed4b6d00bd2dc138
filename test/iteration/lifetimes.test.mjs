// What a loop has read ahead, or has already given out, must not outlive its place in the container.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { List, PriorityQueue } from 'native-collections';
import { OrderedMap } from 'native-collections/js-sdsl';
import BTree from 'native-collections/sorted-btree';
import { view } from 'native-collections/views';
import { Watcher } from '../support/garbage.mjs';
import { multiIndexVariant } from '../support/multi-index-variant.mjs';
import { span } from '../support/numbers.mjs';
import { isHashed, keyedVariants } from './model/subject.mjs';

const SIZE = 45;

/** Iterators that have not started, are inside a batch or at its end, and have finished. */
function pausedAtEachStage(open) {
  return [0, 1, 8, 9, SIZE, SIZE + 1].map((steps) => {
    const iterator = open()[Symbol.iterator]();
    for (let left = steps; left > 0; left--) iterator.next();
    return iterator;
  });
}

/** Asserts that each removal frees every object, whichever loop is paused on the container. */
async function assertReleased(create, sources, removals) {
  const watcher = new Watcher();
  const held = sources.flatMap((source) =>
    removals.map((remove) => {
      const container = create(span(0, SIZE).map(() => watcher.watch()));
      const iterators = pausedAtEachStage(() => source(container));
      remove(container);
      return { container, iterators };
    }),
  );
  await watcher.assertAlive(0);
  for (const { iterators } of held) assert.equal(iterators.at(-1).next().done, true);
}

const itself = (container) => container;
const clear = (container) => container.clear();
const eraseAll = (container) => container.eraseIf(() => true);

for (const variant of keyedVariants.filter(({ isMap }) => isMap)) {
  describe(`paused and finished iterators: ${variant.name}`, () => {
    const keys = span(0, SIZE).map((n) => variant.key(n));
    const create = (values) => variant.create(values.map((value, n) => [keys[n], value]));
    const sources = [
      itself,
      (map) => map.values(),
      (map) => map.keys(),
      (map) => view(map).filter(Boolean),
    ];
    if (!isHashed(variant)) {
      sources.push(
        (map) => map.range({ gte: keys[0], lte: keys.at(-1) }).values(),
        (map) => map.range().reverse(),
      );
    }

    it('keep no erased or overwritten value alive', () => {
      const removals = [
        clear,
        eraseAll,
        (map) => keys.forEach((key) => map.delete(key)),
        (map) => map.deleteMany(keys),
        (map) => map.erase(map.begin(), map.end()),
        (map) => {
          for (const cursor = map.begin(); !cursor.atEnd; cursor.next()) cursor.value = 'new';
        },
      ];
      if (!variant.isMulti) {
        removals.push(
          (map) => keys.forEach((key) => map.set(key, 0)),
          (map) => map.setMany(keys, span(0, SIZE)),
        );
      }
      return assertReleased(create, sources, removals);
    });

    it('are collected with their container, once abandoned', async () => {
      const watcher = new Watcher();
      sources.forEach((source) => {
        const map = watcher.watch(create(keys.map(() => watcher.watch())));
        pausedAtEachStage(() => source(map));
        source(map)[Symbol.iterator]().next();
      });
      await watcher.assertAlive(0);
    });
  });
}

describe('paused and finished iterators keep no erased value alive', () => {
  const numbered = (values) => values.map((value, n) => [`key ${n}`, value]);

  it('in a List', () => assertReleased((values) => new List(values), [itself], [clear, eraseAll]));

  it('in a PriorityQueue', () => {
    const create = (values) => new PriorityQueue(values.map((value, n) => [value, n]));
    return assertReleased(create, [itself], [clear, eraseAll]);
  });

  it('in a MultiIndex', () => {
    const create = (values) =>
      multiIndexVariant.create(
        values.map((value, n) => multiIndexVariant.elementHolding(n, value)),
      );
    const indexes = ['n', 'parity', 'tens', 'recent'].map((name) => (all) => all.index(name));
    return assertReleased(create, [itself, ...indexes], [clear, eraseAll]);
  });

  it('in a BTree', () => {
    const sources = [itself, (tree) => tree.values(), (tree) => tree.entriesReversed()];
    const editing = (result) => (tree) => tree.editAll(() => result);
    const removals = [clear, editing({ delete: true }), editing({ value: 0 })];
    return assertReleased((values) => new BTree(numbered(values)), sources, removals);
  });

  it('in an OrderedMap', () => {
    const overwrite = (map) => map.forEach(([key]) => map.setElement(key, 0));
    return assertReleased(
      (values) => new OrderedMap(numbered(values)),
      [itself],
      [clear, overwrite],
    );
  });
});
