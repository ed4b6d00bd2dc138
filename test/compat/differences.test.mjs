// Where we differ from a peer on purpose. docs/migrating.md lists each.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { inspect } from 'node:util';
import { OrderedMap, OrderedSet } from 'native-collections/js-sdsl';
import BTree from 'native-collections/sorted-btree';
import BTreeEx from 'native-collections/sorted-btree/extended';

const upTo = (count) => Array.from({ length: count }, (_, n) => n);
const pairsUpTo = (count) => upTo(count).map((n) => [n, `v${n}`]);
const subtract = (a, b) => a - b;

describe('js-sdsl: keys without an order', () => {
  it('keeps NaN, undefined and text apart from numbers', () => {
    const map = new OrderedMap(pairsUpTo(2));
    assert.deepEqual(
      [NaN, undefined, 'a'].map((key) => map.getElementByKey(key)),
      [undefined, undefined, undefined],
    );
    for (const key of [undefined, NaN, 'a', NaN]) map.setElement(key, 'new');
    assert.deepEqual([...map], [...pairsUpTo(2), ['a', 'new'], [NaN, 'new'], [undefined, 'new']]);
  });

  it('misses, and refuses to store, a key for which a comparator answers NaN', () => {
    const map = new OrderedMap(pairsUpTo(3), subtract);
    assert.equal(map.getElementByKey(undefined), undefined);
    assert.equal(map.eraseElementByKey('x'), false);
    assert.equal(map.updateKeyByIterator(map.rBegin(), NaN), false);
    assert.throws(() => map.setElement(NaN, 'lost'), { name: 'TypeError', code: 'ERR_KEY_TYPE' });
    assert.deepEqual([...map], pairsUpTo(3));
  });

  it('takes no answer, and Infinity - Infinity, for equal', () => {
    const set = new OrderedSet([2, 1, 2, Infinity, Infinity], (a, b) =>
      a === 2 && b === 2 ? undefined : a - b,
    );
    assert.deepEqual([...set], [1, 2, Infinity]);
    assert.equal(set.upperBound(2).pointer, Infinity);
  });
});

describe('js-sdsl: iterators', () => {
  it('stay on their elements while any other is erased', () => {
    const set = new OrderedSet(upTo(200));
    const odd = upTo(100).map((n) => set.find(2 * n + 1));
    for (const n of upTo(100)) set.eraseElementByKey(2 * n);
    assert.deepEqual(
      odd.map(({ pointer, index }) => [pointer, index]),
      upTo(100).map((n) => [2 * n + 1, n]),
    );
  });

  it('go to the next smaller key when erased through in reverse', () => {
    for (const key of upTo(8)) {
      const set = new OrderedSet(upTo(8));
      const iterator = set.rBegin();
      while (iterator.pointer !== key) iterator.next();
      set.eraseElementByIterator(iterator);
      assert.ok(iterator.equals(set.find(key - 1)));
    }
  });

  it('step back from rEnd() to the first key', () => {
    assert.equal(new OrderedSet(upTo(4)).rEnd().pre().pointer, 0);
  });

  it('cannot read an erased element, but move on from it', () => {
    const map = new OrderedMap(pairsUpTo(5));
    const iterator = map.find(2);
    const { pointer } = iterator;
    map.eraseElementByKey(2);
    assert.equal(iterator.isAccessible(), false);
    const uses = [
      () => iterator.pointer,
      () => iterator.index,
      () => (pointer[1] = 'lost'),
      () => map.eraseElementByIterator(iterator),
      () => map.updateKeyByIterator(iterator, 2),
    ];
    for (const use of uses) assert.throws(use, { name: 'RangeError', code: 'ERR_CURSOR_INVALID' });
    assert.deepEqual([...pointer], [2, 'v2']);
    assert.deepEqual([iterator.copy().pre().pointer[0], iterator.next().pointer[0]], [1, 3]);
    assert.equal(map.size(), 4);
  });

  it('are refused by another container, except as a hint', () => {
    const [set, other] = [new OrderedSet([1]), new OrderedSet([1])];
    const foreign = { name: 'RangeError', code: 'ERR_CURSOR_FOREIGN' };
    assert.throws(() => set.eraseElementByIterator(other.begin()), foreign);
    assert.throws(() => set.updateKeyByIterator(other.begin(), 5), foreign);
    assert.throws(() => set.eraseElementByIterator({}), TypeError);
    assert.equal(set.insert(2, other.begin()), 2);
    assert.deepEqual([[...set], [...other]], [[1, 2], [1]]);
  });

  it('visit every element of a loop that erases them', () => {
    for (const loop of [(set, f) => set.forEach(f), (set, f) => Array.from(set, f)]) {
      const set = new OrderedSet(upTo(100));
      const seen = [];
      loop(set, (key) => seen.push(key) && set.eraseElementByKey(key));
      assert.deepEqual([seen, set.size()], [upTo(100), 0]);
    }
  });

  it('know their index without enableIndex', () => {
    assert.equal(new OrderedSet(upTo(9)).find(7).index, 7);
  });
});

describe('js-sdsl: getHeight', () => {
  it('gives the height of a balanced tree', () => {
    const heights = [0, 1, 3, 4].map((size) => new OrderedSet(upTo(size)).getHeight());
    assert.deepEqual(heights, [0, 1, 2, 3]);
  });
});

describe('sorted-btree', () => {
  it('returns at most maxLength pairs', () => {
    const tree = new BTree(pairsUpTo(9));
    assert.deepEqual(
      [tree.toArray(2), tree.toArray(0), tree.toArray(-1), tree.getRange(0, 8, true, 3)],
      [pairsUpTo(2), [], [], pairsUpTo(3)],
    );
  });

  it('counts nothing in an inverted range', () => {
    const tree = new BTree(pairsUpTo(9));
    assert.deepEqual(
      [tree.forRange(6, 1, true), tree.deleteRange(6, 1, true), tree.size],
      [0, 0, 9],
    );
  });

  it('edits an undefined value in one tree alone', () => {
    const [edited, other] = [1, 2].map((key) => new BTree([[key, undefined]]));
    edited.changeIfPresent(1, 'x');
    assert.deepEqual([edited.get(1), other.get(2)], ['x', undefined]);
  });

  it('refuses a key for which the comparator has no number', () => {
    const tree = new BTree(pairsUpTo(3), subtract);
    assert.equal(tree.get('x', 'absent'), 'absent');
    assert.throws(() => tree.set('x', 1), { name: 'Error', code: 'ERR_KEY_TYPE' });
    assert.throws(() => new BTree([[{}, 1]]).set({}, 2), { name: 'Error', code: 'ERR_KEY_TYPE' });
    assert.deepEqual(tree.toArray(), pairsUpTo(3));
  });

  it('takes any iterable for an array', () => {
    const tree = new BTree(new Map(pairsUpTo(3)));
    assert.deepEqual([tree.deleteKeys(new Set([2])), tree.toArray()], [1, pairsUpTo(2)]);
  });

  it('freezes `add` too', () => {
    const tree = new BTree();
    tree.freeze();
    assert.throws(() => tree.add(1), /frozen/);
  });

  it('visits every pair of a loop that deletes them', () => {
    const loops = [
      (tree, f) => tree.forEachPair(f),
      (tree, f) => tree.forRange(0, 99, true, f),
      (tree, f) => tree.editAll((key) => f(key) && { delete: true }),
      (tree, f) => Array.from(tree.keys(), f),
    ];
    for (const loop of loops) {
      const tree = new BTree(pairsUpTo(100));
      const seen = [];
      loop(tree, (key) => seen.push(key) && tree.delete(key));
      assert.deepEqual([seen, tree.size], [upTo(100), 0]);
    }
  });

  it('has iterators that find their first element when they are made', () => {
    const tree = new BTree();
    const early = tree.keys();
    tree.setPairs([2, 6].map((key) => [key, 'old']));
    const [kept, lost] = [tree.values(), tree.keys(5)];
    tree.setPairs([1, 2, 5, 7].map((key) => [key, `new ${key}`]));
    tree.delete(6);
    assert.deepEqual([[...early], [...kept], [...lost]], [[], ['new 2', 'new 5', 'new 7'], [7]]);
  });

  it('reports only real keys in a diff of undefined values', () => {
    const tree = new BTreeEx().withKeys(upTo(500));
    const removed = [];
    tree.diffAgainst(tree.withoutRange(30, 470, false), (key) => void removed.push(key));
    assert.deepEqual(removed, upTo(470).slice(30).reverse());
  });

  it('makes a union that drops every key', () => {
    assert.equal(new BTreeEx(pairsUpTo(2)).union(new BTreeEx(pairsUpTo(2)), () => {}).size, 0);
  });

  it('gives the default value above the highest key', () => {
    assert.equal(new BTree(pairsUpTo(99)).get(500, 'default'), 'default');
  });

  it('edits the key NaN, which comes before the other numbers', () => {
    const tree = new BTree(pairsUpTo(2)).with(NaN, 'old');
    tree.editAll((key) => (Number.isNaN(key) ? { value: 'new' } : undefined));
    assert.deepEqual(tree.toArray(), [[NaN, 'new'], ...pairsUpTo(2)]);
  });

  it('gives the height of a full tree', () => {
    const heights = [0, 4, 5, 17].map((size) => new BTree(pairsUpTo(size), undefined, 4).height);
    assert.deepEqual(heights, [0, 0, 1, 2]);
  });
});

describe('both', () => {
  it('show their contents from outside', () => {
    assert.equal(inspect(new BTree(pairsUpTo(1))), "BTree(1) { 0 => 'v0' }");
    assert.equal(inspect(new OrderedSet([2, 1])), 'OrderedSet(2) { 1, 2 }');
    assert.notDeepEqual(new BTree(pairsUpTo(1)), new BTree(pairsUpTo(2)));
    assert.deepEqual(structuredClone(new OrderedMap(pairsUpTo(1))), {
      elements: pairsUpTo(1),
      enableIndex: false,
    });
  });

  it('refuse a change from inside the comparator', () => {
    const tree = new BTree([[1, 1]], (a, b) => (tree.clear(), a - b));
    assert.throws(() => tree.set(2, 2), { code: 'ERR_REENTRANT' });
    assert.deepEqual(tree.toArray(), [[1, 1]]);
  });
});
