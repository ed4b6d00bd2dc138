// What random runs do not reach: each program gives the same with the peer and with ours.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';

const require = createRequire(import.meta.url);
const pairs = (count) => Array.from({ length: count }, (_, n) => [10 * n, n]);
const subtract = (a, b) => a - b;
const fails = () => assert.fail('The comparator threw');

function outcomeOf(run) {
  try {
    return run();
  } catch (error) {
    return error.constructor;
  }
}

function alike(peer, programs) {
  describe(peer, () => {
    for (const [name, program] of Object.entries(programs)) {
      it(name, () => {
        const [expected, actual] = [peer, `native-collections/${peer}`].map((root) =>
          program(require(root), (path) => require(`${root}/${path}`)),
        );
        assert.deepEqual(actual, expected);
      });
    }
  });
}

function methodsOf(object) {
  const names = new Set();
  for (let at = object; at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    for (const name of Object.getOwnPropertyNames(at)) names.add(name);
  }
  // The peers' own are minified or begin with an underscore; ours are these three.
  const internal = /^(.{1,2}|_.*|findPath|iteratorAt|elements)$/;
  return [...names].filter((name) => !internal.test(name)).sort();
}

alike('js-sdsl', {
  'has the same members': ({ OrderedMap, OrderedSet }) =>
    [new OrderedMap(), new OrderedSet()].flatMap((each) => [each, each.end()]).map(methodsOf),
  'refuses bad input with the same classes': ({ OrderedMap }) => {
    const map = new OrderedMap(pairs(3));
    const uses = [
      ...[-1, 3, 1.5, NaN, '1', null].map((position) => () => map.getElementByPos(position)),
      ...[-1, 3, 1.5, undefined].map((position) => () => map.eraseElementByPos(position)),
      () => map.eraseElementByIterator(map.end()),
      () => map.setElement(Symbol('key'), 1),
      () => map.end().equals(),
      () => (map.begin().pointer = [1, 1]),
      () => new OrderedMap().end().pre(),
      () => new OrderedMap(null),
      () => new OrderedMap(pairs(2), null),
      () => new OrderedMap(pairs(2), fails),
    ];
    return [uses.map(outcomeOf), [...map]];
  },
  'keeps a pointer live': ({ OrderedMap }) => {
    const map = new OrderedMap(pairs(3));
    const iterator = map.begin();
    const { pointer } = iterator;
    map.setElement(0, 'new');
    const before = JSON.stringify(pointer);
    iterator.next();
    pointer[1] += 5;
    return [before, Array.isArray(pointer), pointer.length, [...pointer], [...map]];
  },
  'leaves out of for...of what the loop adds': ({ OrderedMap }) => {
    const map = new OrderedMap(pairs(4));
    return Array.from(map, ([key, value]) => [
      value,
      map.setElement(key + 1, 0),
      map.setElement(30, key),
    ]);
  },
  'takes iterators along when a late key changes the order in use': ({ OrderedSet }) => {
    const set = new OrderedSet([1, 2, 5, 9]);
    const [moved, twin, end] = [set.find(5), set.find(5), set.end()];
    set.updateKeyByIterator(moved, 7);
    for (const key of [5, 6, '3']) set.insert(key);
    return [twin.pointer, twin.equals(moved), end.equals(set.end()), [...set]];
  },
  'finds keys of another kind': ({ OrderedMap }) =>
    ['10', null, 20n, new Date(30), '15'].map((key) =>
      new OrderedMap(pairs(9)).getElementByKey(key),
    ),
});

alike('sorted-btree', {
  'has the same members': (_, load) => methodsOf(new (load('extended').BTreeEx)()),
  'refuses bad input with the same classes': ({ default: BTree, EmptyBTree }, load) => {
    const { BTreeEx } = load('extended');
    const { bulkLoad } = load('extended/bulkLoad');
    const tree = new BTreeEx(pairs(3), subtract);
    const others = [new BTreeEx(pairs(3)), new BTreeEx(pairs(3), subtract, 8)];
    const uses = [
      () => tree.set(NaN, 1),
      () => tree.get(NaN),
      () => tree.get(undefined),
      () => tree.setPairs(),
      () => tree.forRange(0, 9, true, null),
      () => new BTree([null]),
      () => new BTree(pairs(2), 5),
      () => new BTree(pairs(2), fails),
      () => EmptyBTree.set(1, 1),
      () => bulkLoad([1], [], 4, subtract),
      () => bulkLoad([1, 1], [1, 2], 4, subtract),
      ...[0.4, 0.5, 1.1].map((factor) => () => bulkLoad([1], [1], 4, subtract, factor).size),
      ...[
        'union',
        'intersect',
        'subtract',
        'diffAgainst',
        'forEachKeyInBoth',
        'forEachKeyNotIn',
      ].flatMap((name) => others.map((other) => () => tree[name](other, () => 1)?.size)),
    ];
    return [uses.map(outcomeOf), tree.toArray()];
  },
  'clamps maxNodeSize': ({ default: BTree }) =>
    [3, 4.5, 999, undefined].map((size) => new BTree([], undefined, size).clone().maxNodeSize),
  'serves as a set': ({ EmptyBTree, asSet }) => {
    const set = asSet(EmptyBTree.with(2));
    return [set.add(1), set.add(2), [...set.keys()], EmptyBTree.size];
  },
  'holds undefined as the last key': ({ default: BTree }) => {
    const tree = new BTree(pairs(3));
    return [tree.forRange(10, undefined, true), tree.set(undefined, 1), tree.toArray()];
  },
  'goes on iterating when a late key changes the order in use': ({ default: BTree }) => {
    const tree = new BTree(pairs(5));
    return Array.from(tree.keys(), (key) => [key, tree.set(null, key)]);
  },
  'finds a key that has been moved out of order': ({ default: BTree }) => {
    const keys = [{ id: 1 }, { id: 2 }];
    const tree = new BTree(
      keys.map((key) => [key, 0]),
      (a, b) => a.id - b.id,
    );
    keys[0].id = 3;
    return outcomeOf(() => tree.checkValid(true));
  },
  'has the functions under extended/': ({ default: BTree }, load) => {
    class Subclass extends BTree {}
    const [a, b] = [
      new Subclass(pairs(4)),
      new BTree([
        [5, 0],
        [10, 7],
      ]),
    ];
    const names = [
      'union',
      'intersect',
      'subtract',
      'diffAgainst',
      'forEachKeyInBoth',
      'forEachKeyNotIn',
    ];
    return names.flatMap((name) =>
      [a, b].map((other) => {
        const seen = [];
        const result = load(`extended/${name}`).default(a, other, (...args) => ({
          break: !seen.push(args),
        }));
        return [seen, result?.constructor.name, result?.toArray()];
      }),
    );
  },
});
