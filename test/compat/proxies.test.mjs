// The differential runs take every member through a proxy. These are the cases that they lack.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { inspect } from 'node:util';
import { OrderedMap, OrderedSet } from 'native-collections/js-sdsl';
import BTree from 'native-collections/sorted-btree';
import BTreeEx from 'native-collections/sorted-btree/extended';
import union from 'native-collections/sorted-btree/extended/union';
import { assertCode } from '../support/errors.mjs';
import { deepProxy } from '../support/proxies.mjs';

const pairs = (...keys) => keys.map((key) => [key, `v${key}`]);

const wrappers = {
  'a proxy': (object) => new Proxy(object, {}),
  'a deep proxy': deepProxy,
  'a proxy that wraps functions and their results': (object) => deepProxy(object, { calls: true }),
  'a proxy of a proxy': (object) => deepProxy(deepProxy(object)),
  'a proxy of a frozen object': (object) => new Proxy(Object.freeze(object), {}),
};

for (const [name, wrap] of Object.entries(wrappers)) {
  describe(`behind ${name}`, () => {
    it('a BTree is the very tree', () => {
      const tree = new BTreeEx(pairs(1, 2));
      const proxy = wrap(tree);
      proxy.set(3, 'v3');
      tree.delete(1);
      assert.deepEqual([tree.toArray(), proxy.size, proxy.get(2)], [pairs(2, 3), 2, 'v2']);
      assert.deepEqual([...wrap(proxy.keys())], [2, 3]);
      assert.ok(proxy instanceof BTreeEx && proxy.clone() instanceof BTreeEx);
      assert.equal(proxy.without(9, true), proxy);
      assert.equal(inspect(proxy), inspect(tree));
      proxy.freeze();
      assert.throws(() => tree.clear(), /frozen/);
    });

    it('a BTree combines with one that is not, and with itself', () => {
      const [tree, other] = [new BTreeEx(pairs(1, 2)), new BTreeEx(pairs(2, 3))];
      const keep = (_, value) => value;
      assert.deepEqual(union(tree, wrap(other), keep).keysArray(), [1, 2, 3]);
      assert.deepEqual(union(wrap(tree), tree, keep).keysArray(), [1, 2]);
      assert.deepEqual([...wrap(tree).subtract(other).keys()], [1]);
    });

    it('an OrderedMap takes the iterators of the map itself, and the reverse', () => {
      const map = new OrderedMap(pairs(1, 2, 3));
      const proxy = wrap(map);
      assert.ok(proxy instanceof OrderedMap && proxy.begin().equals(wrap(map.begin())));
      assert.equal(proxy.begin().container, proxy);
      proxy.eraseElementByIterator(map.begin());
      map.eraseElementByIterator(wrap(proxy.rBegin())).pointer[1] = 'new';
      assert.deepEqual([...map], [[2, 'new']]);
    });
  });
}

describe('a trap that empties the container', () => {
  const calls = [
    (set) => set.back(),
    (set) => set.rBegin().pointer,
    (set) => set.getElementByPos(2),
    (set) => set.eraseElementByPos(2),
    (set, last) => set.eraseElementByIterator(last),
    (set, last) => set.updateKeyByIterator(last, 9),
    (_, last) => last.pre().pointer,
    (_, last) => last.next().pre().pointer,
  ];

  it('gets an answer or an error with a code, and leaves the container sound', () => {
    for (const call of calls) {
      for (let nth = 1; nth < 8; nth++) {
        const set = new OrderedSet([1, 2, 3]);
        let gets = 0;
        const onGet = () => ++gets === nth && set.clear();
        try {
          call(...[set, set.find(3)].map((object) => deepProxy(object, { onGet })));
        } catch (error) {
          assert.match(error.code, /^ERR_(CURSOR_|OUT_OF_RANGE)/);
          assert.doesNotMatch(error.message, /bug/);
        }
        if (gets >= nth) assert.deepEqual([set.insert(5), [...set]], [1, [5]]);
      }
    }
  });
});

describe('what only looks like a drop-in', () => {
  it('is refused with a code', () => {
    const [tree, map] = [new BTreeEx(), new OrderedMap(pairs(1))];
    const { proxy: revoked, revoke } = Proxy.revocable(tree, {});
    revoke();
    for (const impostor of [null, 1, revoked, deepProxy({}), Object.create(BTree.prototype)]) {
      assertCode(
        'ERR_INVALID_ARG_TYPE',
        () => tree.get.call(impostor, 1),
        () => tree.subtract(impostor),
        () => tree.keys().next.call(impostor),
        () => map.size.call(impostor),
        () => map.begin().equals(impostor),
        () => map.eraseElementByIterator(impostor),
      );
    }
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () => tree.subtract(deepProxy(map)),
      () => map.size.call(deepProxy(tree)),
      () => map.size.call(map.begin()),
    );
  });
});
