import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Deque, Vector } from 'native-collections';
import { copy } from 'native-collections/views';
import { assertCode } from '../support/errors.mjs';
import { Watcher } from '../support/garbage.mjs';
import { span } from '../support/numbers.mjs';
import { Random } from '../support/random.mjs';
import { Model } from './model.mjs';

/** The model has no limit: it adds all the items, and then shifts or pops. */
function mixedRun(type, maxSize) {
  const random = new Random();
  const deque = new Deque(null, { type, maxSize });
  const model = new Model('Deque');
  const cursors = [];

  const shift = () => model.erase(0, Math.min(model.size, 1))[0];
  const pop = () => model.erase(Math.max(model.size - 1, 0), model.size)[0];
  const append = (items) => {
    model.insert(model.size, items);
    while (model.size > maxSize) shift();
    return model.size;
  };
  const steps = [
    (items) => assert.equal(deque.push(...items), append(items)),
    (items) => assert.equal(copy(items, deque).size, append(items)),
    (items) => {
      model.insert(0, items, { asFront: true });
      while (model.size > maxSize) pop();
      assert.equal(deque.unshift(...items), model.size);
    },
    (items) => {
      const index = random.below(model.size + 1);
      const insert = () => deque.insert(deque.cursorAt(index), ...items);
      if (model.size + items.length > maxSize) return assertCode('ERR_OUT_OF_RANGE', insert);
      insert();
      model.insert(index, items, { asFront: index === 0 && model.size > 0 });
    },
    () => assert.equal(deque.shift(), shift()),
    () => assert.equal(deque.pop(), pop()),
    () => {
      if (model.size === 0) return;
      const index = random.below(model.size);
      const box = model.boxes[index];
      cursors[random.below(4)] = [deque.cursorAt(index), box, box.life];
    },
    () => {
      if (model.iterators.length < 3) {
        model.iterators.push({ real: deque[Symbol.iterator](), next: 0 });
      }
      const iterator = model.iterators.pop();
      const { done, value } = iterator.real.next();
      assert.equal(value, model.values[iterator.next++]);
      if (!done) model.iterators.unshift(iterator);
    },
  ];

  for (let step = 0, next = 0; step < 2500; step++) {
    const count = random.oneIn(5) ? random.below(random.oneIn(8) ? 2 * maxSize + 2 : 4) : 1;
    random.pick([steps[0], ...steps, steps.at(-1)])(span(0, count).map(() => next++));
    if (random.oneIn(50)) deque.shrinkToFit();
    assert.deepEqual(deque.toArray(), model.values);
    for (const [cursor, box, life] of cursors.filter(Boolean)) {
      assert.equal(cursor.valid, box.life === life);
      if (cursor.valid) assert.equal(cursor.current, box.value);
    }
  }
}

for (const type of [undefined, Float64Array, Int32Array]) {
  describe(`maxSize: a Deque of ${type?.name ?? 'anything'}`, () => {
    const make = (items, maxSize) => new Deque(items, { type, maxSize });

    for (const maxSize of [1, 3, 21]) {
      it(`of at most ${maxSize} agrees with one that shifts and pops`, () =>
        mixedRun(type, maxSize));
    }

    it('is constructed with the last items', () => {
      const numbers = span(0, 5);
      for (const items of [numbers, Float64Array.from(numbers), Int32Array.from(numbers)]) {
        for (const maxSize of [1, 4, 5, 6, 2 ** 32 - 2]) {
          assert.deepEqual(make(items, maxSize).toArray(), numbers.slice(-maxSize));
        }
      }
    });

    it('slides over more elements than a chunk holds', () => {
      const deque = make(span(0, 90_000), 40_000);
      deque.unshift(-2, -1);
      assert.deepEqual(deque.toArray(), [-2, -1, ...span(0, 90_000).slice(50_000, -2)]);
    });

    it('can be resized up to it and no further', () => {
      const deque = make([1], 3);
      assertCode('ERR_OUT_OF_RANGE', () => deque.resize(4, 7));
      assert.deepEqual(deque.toArray(), [1]);
      deque.resize(3, 7);
      assert.deepEqual(deque.toArray(), [1, 7, 7]);
    });

    it('keeps it when cleared, disposed or cloned, whatever the species does with it', () => {
      class Forgetful extends Deque {
        constructor() {
          super();
        }
      }
      class Source extends Deque {
        static [Symbol.species] = Forgetful;
      }
      const [cleared, disposed] = [make([9], 2), make([9], 2)];
      cleared.clear();
      disposed[Symbol.dispose]();
      const sources = [make([9], 2), make([], 2), new Source([9], { type, maxSize: 2 })];
      for (const deque of [cleared, disposed, ...sources.map((source) => source.clone())]) {
        deque.push(1, 2, 3);
        assert.deepEqual(deque.toArray(), [2, 3]);
      }
    });
  });
}

describe('maxSize', () => {
  it('drops nothing for an item that is refused, even one that would not have stayed', () => {
    const deque = new Deque([1, 2], { type: Uint8Array, maxSize: 2 });
    const cursor = deque.begin();
    for (const items of [[256], [3, 256], [256, 3, 4], [3, 4, 256]]) {
      assertCode(
        'ERR_OUT_OF_RANGE',
        () => deque.push(...items),
        () => deque.unshift(...items),
        () => copy(items, deque),
      );
    }
    assert.deepEqual([deque.toArray(), cursor.current], [[1, 2], 1]);
  });

  it('takes no more room than it needs, and none in advance', () => {
    const of = (items, maxSize) => new Deque(items, { type: Float64Array, maxSize }).memoryUsage();
    assert.equal(of(span(0, 5000), 1100), 8 * 1100);
    assert.equal(of(new Float64Array(5000), 1100), 8 * 1100);
    assert.equal(of([], 1e9), 0);
  });

  it('lets go of what it drops', async () => {
    const watcher = new Watcher();
    const objects = (count) => span(0, count).map(() => watcher.watch());
    const deque = new Deque(objects(20), { maxSize: 5 });
    for (const count of [1, 3, 9]) deque.push(...objects(count));
    for (const count of [9, 3, 1]) deque.unshift(...objects(count));
    await watcher.assertAlive(5);
    assert.equal(deque.size, 5);
  });

  it('is named in the error if it is ill-formed, or given to a Vector', () => {
    const refuses = (Class, maxSize, code) =>
      assert.throws(() => new Class([], { maxSize }), { code, message: /`maxSize`/ });
    for (const bad of [0, -1, 1.5, NaN, Infinity, 2 ** 32]) refuses(Deque, bad, 'ERR_OUT_OF_RANGE');
    for (const bad of [null, '3', 3n, true]) refuses(Deque, bad, 'ERR_INVALID_ARG_TYPE');
    refuses(Vector, 3, 'ERR_INVALID_ARG_TYPE');
    assert.equal(new Deque(span(0, 9), { maxSize: undefined }).size, 9);
  });
});
