import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import _ from 'lodash';
import { OrderedMap, OrderedSet } from 'native-collections/js-sdsl';
import BTree from 'native-collections/sorted-btree';
import BTreeEx from 'native-collections/sorted-btree/extended';
import { deepProxy } from '../support/proxies.mjs';

const paired = (keys) => keys.map((key) => [key, { of: key }]);
const treeOf = (Class) => ({
  Class,
  make: (keys, compare, Made = Class) => new Made(paired(keys), compare),
  add: (tree, key) => tree.set(key, { of: key }),
});
const subjects = [
  treeOf(BTree),
  treeOf(BTreeEx),
  { ...treeOf(OrderedMap), add: (map, key) => map.setElement(key, { of: key }) },
  {
    Class: OrderedSet,
    make: (keys, compare, Made = OrderedSet) => new Made(keys, compare),
    add: (set, key) => set.insert(key),
  },
];

const descending = (a, b) => b - a;
const byId = (a, b) => a.id - b.id;

for (const { Class, make, add } of subjects) {
  const keysOf = (container) =>
    Array.from(container, (each) => (Class === OrderedSet ? each : each[0]));

  describe(`lodash and ${Class.name}`, () => {
    const copiers = {
      cloneDeep: _.cloneDeep,
      'cloneDeep of a holder': (container) => _.cloneDeep({ in: [container] }).in[0],
      'cloneDeep of a copy': (container) => _.cloneDeep(_.cloneDeep(container)),
      'cloneDeep of a deep proxy': (container) => _.cloneDeep(deepProxy(container)),
      'a deep proxy of a cloneDeep': (container) => deepProxy(_.cloneDeep(container)),
      clone: _.clone,
    };
    for (const [name, copyOf] of Object.entries(copiers)) {
      it(`${name} is independent, and keeps the order`, () => {
        const original = make([1, 3], descending);
        const copy = copyOf(original);
        assert.ok(copy instanceof Class && _.isEqual(copy, original));
        add(copy, 2);
        add(original, 4);
        assert.deepEqual([keysOf(copy), keysOf(original)].map(String), ['3,2,1', '4,3,1']);
        assert.ok(_.isEqual(copy, make([1, 2, 3], descending)));
      });
    }

    it('cloneDeep copies containers inside it, each with its own order', () => {
      const [outer] = keysOf(_.cloneDeep(make([{ id: 1, inner: make([1], descending) }], byId)));
      add(outer.inner, 2);
      assert.deepEqual(keysOf(outer.inner), [2, 1]);
    });

    it('cloneDeep copies keys that lead back to it', () => {
      const original = make([], byId);
      const keys = [1, 2, 3].map((id) => ({ owner: original, id }));
      for (const key of keys) add(original, key);
      const key = _.cloneDeep(keys[1]);
      add(key.owner, { id: 0 });
      assert.deepEqual(_.map(keysOf(key.owner), 'id'), [0, 1, 2, 3]);
      assert.ok(keysOf(key.owner)[2] === key && key !== keys[1] && original.length === 3);
    });

    it('cloneDeep keeps a subclass and its properties', () => {
      class Labelled extends Class {
        label = { text: 'mine' };
      }
      assert.deepEqual(_.cloneDeep(make([1], undefined, Labelled)), make([1], undefined, Labelled));
    });

    it('isEqual goes by the elements', () => {
      assert.ok(_.isEqual(make([1, 2]), make([2, 1])) && _.isEqual(make([]), make([])));
      for (const keys of [[], [1], [1, 3], [1, 2, 3]])
        assert.ok(!_.isEqual(make([1, 2]), make(keys)));
    });
  });
}

describe('lodash and the drop-ins', () => {
  it('cloneDeep copies values, and leaves a frozen tree frozen', () => {
    const tree = new BTree(paired([1]));
    tree.freeze();
    const copy = _.cloneDeep(tree);
    copy.get(1).of = 'changed';
    assert.deepEqual([tree.get(1), copy.isFrozen], [{ of: 1 }, true]);
  });

  it("two of js-sdsl's are equal under comparators that are merely alike", () => {
    const [one, other] = [1, 2].map(() => new OrderedSet([1, 2], (a, b) => b - a));
    assert.ok(_.isEqual(one, other));
    assert.deepEqual(one, other);
  });
});
