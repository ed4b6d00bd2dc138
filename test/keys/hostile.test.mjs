import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { compareKeys, SortedMap, SortedMultiSet, SortedSet } from 'native-collections';
import { assertCoherent, assertElements } from '../support/contents.mjs';
import { explode, Planted } from '../support/errors.mjs';

/** Each makes the key `['a', 'b', 'c']`, which runs `effect` whenever its middle is read. */
const traps = {
  'a getter': (effect) => Object.defineProperty(['a', 'b', 'c'], 1, { get: () => (effect(), 'b') }),
  'a proxy': (effect) =>
    new Proxy(['a', 'b', 'c'], { get: (array, name) => (name === '1' && effect(), array[name]) }),
};
const plain = ['a', 'b', 'c'];

for (const [name, trap] of Object.entries(traps)) {
  describe(`an array key with ${name}`, () => {
    it('may use another container', () => {
      const other = new SortedMap();
      const key = trap(() => [...other.set(['some', 'other', 'key'], {}).set(7, 7)]);
      const map = new SortedMap([[['a'], 0]]).set(key, 1);
      assert.deepEqual(map.last(), [plain, 1]);
      assert.deepEqual([map.get(key), map.rank(key), map.find(key).index], [1, 1, 1]);
      assert.equal(map.range({ gt: ['a'], lte: key }).size, 1);
      assert.deepEqual([compareKeys(plain, key), compareKeys(key, plain)], [0, 0]);
      assert.equal(map.delete(key), true);
    });

    it('may fill the container that it is going into', () => {
      const map = new SortedMap();
      const key = trap(() => map.set('inner', 'first'));
      assertElements(map.set(key, 'second'), [
        ['inner', 'first'],
        [plain, 'second'],
      ]);
    });

    it('may dispose of the container in the middle of any call', () => {
      const methods = ['get', 'has', 'delete', 'count', 'find', 'rank', 'floor', 'equalRange'];
      for (const method of [...methods, 'set', 'insert', 'getOrInsert']) {
        const map = new SortedMap([[plain, 'old']]);
        const key = trap(() => map[Symbol.dispose]());
        map[method](key, 'new');
        assertElements(map, methods.includes(method) ? [] : [[plain, 'new']]);
      }
    });

    it('takes no bystander with it from a multiset that it adds to', () => {
      const set = new SortedMultiSet([plain, plain]);
      assert.equal(set.delete(trap(() => set.add('bystander'))), 2);
      assert.deepEqual(new Set(set), new Set(['bystander']));
    });

    it('lets its own error out, and changes nothing', () => {
      const set = new SortedSet([['z']]);
      for (const method of ['add', 'has', 'delete', 'floor']) {
        assert.throws(() => set[method](trap(explode)), Planted);
      }
      assertElements(set.add(plain), [plain, ['z']]);
    });
  });
}

describe('a key that lies', () => {
  it('is read by its real time or bytes', () => {
    const date = Object.assign(new Date(5), { getTime: explode, valueOf: explode });
    const bytes = Object.defineProperty(Uint8Array.of(1, 2), 'length', { value: 1e6 });
    assertElements(new SortedSet([date, bytes]), [new Date(5), Buffer.of(1, 2)]);
  });

  it('cannot damage the container by changing each time it is read', () => {
    let reads = 0;
    const key = Object.defineProperty([0], 0, { get: () => reads++ % 7 });
    const set = new SortedSet();
    for (let turn = 0; turn < 50; turn++) assert.ok(set.insert(key)[0].valid);
    assertCoherent(set);
  });

  it('is empty bytes once its buffer is detached', () => {
    const bytes = Uint8Array.of(1, 2);
    structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
    assertElements(new SortedSet([bytes]), [Buffer.alloc(0)]);
  });
});
