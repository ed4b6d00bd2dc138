// A Map never looks inside what it is given, so it takes even an object that cannot be looked at.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  compareKeys,
  Deque,
  HashMap,
  List,
  SortedMap,
  SortedMultiMap,
  Vector,
} from 'native-collections';
import { OrderedMap } from 'native-collections/js-sdsl';
import BTree from 'native-collections/sorted-btree';
import * as views from 'native-collections/views';
import { describeContract } from '../contract/containers.mjs';
import { assertCode, explode } from '../support/errors.mjs';

function revoked(target) {
  const { proxy, revoke } = Proxy.revocable(target, {});
  revoke();
  return proxy;
}

const opaque = {
  'a revoked proxy': revoked({}),
  'a revoked proxy of an array': revoked([]),
  'a proxy whose every trap throws': new Proxy({}, new Proxy({}, { get: () => explode })),
};

for (const [name, object] of Object.entries(opaque)) {
  describe(name, () => {
    it('is absent as a key, and refused with a code', () => {
      for (const key of [object, [1, object]]) {
        for (const Class of [SortedMap, SortedMultiMap, HashMap]) {
          const map = new Class([[1, 1]]);
          assert.deepEqual([map.has(key), map.get(key)], [false, undefined]);
          assert.deepEqual([map.find(key).atEnd, Number(map.delete(key))], [true, 0]);
          assert.deepEqual([map.hasMany([key])[0], map.deleteMany([key])], [0, 0]);
          assert.deepEqual(map.getMany([key]), [undefined]);
          assertCode(
            'ERR_KEY_TYPE',
            () => map.insert(key, 1),
            () => map.setMany([key], [1]),
            () => new Class([[1, 1]], { by: () => key }),
          );
        }
        assert.equal(new SortedMultiMap([[1, 1]]).count(key), 0);
        assertCode(
          'ERR_KEY_TYPE',
          () => compareKeys(key, 1),
          () => new SortedMap().rank(key),
          () => new SortedMap().range({ gte: key }),
          () => new Vector([key, key]).sort(),
          () => views.sort([key, key]),
          () => views.minMax([key, key]),
        );
      }
    });

    it('is a key like any other under `by` or `compare`', () => {
      const place = (key) => (key === object ? 1 : key);
      const compare = (a, b) => place(a) - place(b);
      const entries = [0, object, 2].map((key) => [key, key]);
      for (const map of [
        new SortedMap(entries, { by: place }),
        new SortedMap(entries, compare),
        new SortedMultiMap(entries, compare),
        new HashMap(entries, { by: place }),
      ]) {
        assert.ok(map.get(object) === object && map.find(object).key === object);
        assert.ok(map.getMany([object])[0] === object && map.equals(map.clone()));
        assert.ok(map.delete(object));
      }
      assert.ok(new BTree(entries, compare).get(object) === object);
      assert.ok(new OrderedMap(entries, compare).getElementByKey(object) === object);
    });

    it('is an element that equals only itself', () => {
      const items = [{}, object, object, [1]];
      for (const Class of [Vector, Deque, List]) assert.equal(new Class(items).unique(), 1);
      assert.equal(new List(items).remove(object), 2);
      assert.equal(views.find(items, object).index, 1);
      assert.ok(views.find(new SortedMap([[1, 1]]), object).atEnd);
      assert.ok(views.find(views.zip([1], [2]), object).atEnd);
      assert.equal(views.view(items).runs().count(), 3);
      assert.ok(views.equal(items, new List(items)));
    });

    it('is no column', () => {
      assertCode('ERR_INVALID_ARG_TYPE', () => new HashMap().hasMany(object));
    });
  });
}

describeContract('an object that cannot be looked at', (subject) => {
  it('equals no container, and is no cursor', () => {
    const container = subject.of(1);
    for (const object of Object.values(opaque)) {
      assert.equal(container.equals(object), false);
      if (!subject.hasNoCursors) assertCode('ERR_INVALID_ARG_TYPE', () => container.erase(object));
    }
  });
});
