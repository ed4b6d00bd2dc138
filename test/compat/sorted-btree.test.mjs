// Drives sorted-btree and our entry point alike. Where the peer is wrong, see differences.test.mjs.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';
import { plain, runsOf } from './differential/guises.mjs';
import { runAlike } from './differential/run.mjs';

const require = createRequire(import.meta.url);
const libraries = ['sorted-btree', 'native-collections/sorted-btree'].map((name) => ({
  ...require(name),
  BTreeEx: require(`${name}/extended`).BTreeEx,
}));

/** The result of `run`, and the arguments of each call of a callback that answers with `reply`. */
function calls(run, reply = () => undefined) {
  const seen = [];
  const result = run((...args) => {
    seen.push(args.map((arg) => (arg?.isFrozen === undefined ? arg : 'the tree')));
    return reply(seen.length, ...args);
  });
  return [result?.toArray?.() ?? result, seen];
}

function firstFew(iterator, n) {
  return Array.from({ length: n % 40 }, () => {
    const { done, value } = iterator.next();
    return [done, Array.isArray(value) ? [...value] : value];
  });
}

const stopAt = (n) => (count) => (count === n % 50 ? { break: `at ${count}` } : undefined);
// No step edits a value that is `undefined`: in the peer that changes other trees too.
const edit = (n) => (count, _key, old) => {
  const value = old === undefined ? old : n;
  const replies = [undefined, {}, { value }, { value: undefined }, { delete: true }];
  return (
    replies[(n * count) % (count < 9 ? 5 : 6)] ?? (count < 9 ? undefined : { value, break: 0 })
  );
};
/** The peer miscounts an inverted range. */
const bounds = ({ tree }, { key, other, flag }) => [
  ...(tree._compare(key, other) > 0 ? [other, key] : [key, other]),
  flag,
];

/** A step that makes a copy, which becomes the side's other tree. */
const copying = (make) => (side, input) => {
  const copy = make(side.tree, input, side);
  const same = copy === side.tree;
  if (!same) side.copy = side.wrap(copy);
  return [same, copy.constructor.name, copy.isFrozen, copy.maxNodeSize, copy.toArray()];
};

const UNDEFINED = Symbol('undefined');

const keySteps = ['has', 'delete', 'nextHigherKey', 'nextLowerKey'].map((name) => [
  name,
  ({ tree }, { key }) => tree[name](key),
]);
const pairSteps = [
  'nextHigherPair',
  'nextLowerPair',
  'getPairOrNextHigher',
  'getPairOrNextLower',
].map((name) => [
  name,
  ({ tree }, { key, flag }) => {
    const reused = flag ? [] : undefined;
    const pair = tree[name](key, reused);
    return [pair, pair === reused];
  },
]);

const steps = {
  ...Object.fromEntries([...keySteps, ...pairSteps]),
  set: ({ tree }, { key, value, flag }) => tree.set(key, value, flag),
  overwrite: ({ tree }, { key, value }) => [tree.set(key, value), tree.getPairOrNextLower(key)],
  // The peer forgets the default above its highest key.
  get: ({ tree }, { key, flag }) => tree.get(key, tree.getPairOrNextHigher(key) && flag),
  setIfNotPresent: ({ tree }, { key, value }) => tree.setIfNotPresent(key, value),
  changeIfPresent: ({ tree }, { key, value }) =>
    tree.changeIfPresent(key, tree.get(key) === undefined ? undefined : value),
  setPairs: ({ tree }, { key, other, n, flag }) =>
    tree.setPairs(
      [key, other, key].map((each, i) => [each, n + i]),
      flag,
    ),
  deleteKeys: ({ tree }, { key, other }) => tree.deleteKeys([key, other]),
  deleteRange: (side, input) => input.n % 3 > 0 && side.tree.deleteRange(...bounds(side, input)),
  clear: ({ tree }, { n }) => n < 50 && tree.clear(),
  sizes: ({ tree }) => [tree.size, tree.length, tree.isEmpty, tree.isFrozen],
  // The peer's nodes sometimes fail its own check.
  checkValid: ({ tree, isOurs }) => void (isOurs && tree.checkValid(true)),
  // The peer's maxKey() still gives a last key that an equal one has replaced.
  ends: ({ tree, isOurs }) => [
    tree.minKey(),
    isOurs ? tree.maxKey() : tree.nextLowerKey(),
    tree.nextHigherPair(),
    tree.nextLowerKey(),
  ],
  arrays: ({ tree }) => [tree.keysArray(), tree.valuesArray(), tree.toString()],
  getRange: (side, input) => side.tree.getRange(...bounds(side, input)),
  entries: ({ tree, wrap }, { key, n, flag }) =>
    firstFew(wrap(tree.entries(key, flag ? [] : undefined)), n),
  entriesReversed: ({ tree }, { key, n, flag }) =>
    firstFew(tree.entriesReversed(n % 4 ? key : undefined, n % 2 ? [] : undefined, flag), n),
  keys: ({ tree }, { key, n, flag }) => firstFew(tree.keys(flag ? undefined : key), n),
  values: ({ tree, wrap }, { key, n }) => firstFew(wrap(tree.values(key)), n),
  forEach: ({ tree }, { n }) => calls((visit) => tree.forEach(visit), stopAt(n)),
  forEachPair: ({ tree }, { n }) => calls((visit) => tree.forEachPair(visit, n), stopAt(n)),
  forRange: (side, input) =>
    calls((visit) => side.tree.forRange(...bounds(side, input), visit, 5), stopAt(input.n)),
  countRange: (side, input) => side.tree.forRange(...bounds(side, input)),
  editRange: (side, input) =>
    calls((visit) => side.tree.editRange(...bounds(side, input), visit), edit(input.n)),
  editAll: ({ tree }, { n }) => calls((visit) => tree.editAll(visit, n), edit(n | 1)),
  reduce: ({ tree }) => tree.reduce((all, [key], i) => (i < 9 ? [...all, key, i] : all), []),
  freeze: ({ tree }, { n }) => (n < 100 ? tree.freeze() : tree.unfreeze()),
  swap: (side) => void ([side.tree, side.copy] = [side.copy, side.tree]),

  clone: copying((tree, { flag }) => (flag ? tree.clone() : tree.greedyClone(flag))),
  with: copying((tree, { key, value, flag }) => tree.with(key, value, flag)),
  withPairs: copying((tree, { key, value, flag }) => tree.withPairs([[key, value]], flag)),
  withKeys: copying((tree, { key, other, flag }) => tree.withKeys([key, other], flag)),
  without: copying((tree, { key, flag }) => tree.without(key, flag)),
  withoutKeys: copying((tree, { key, other, flag }) => tree.withoutKeys([key, other], flag)),
  withoutRange: copying((tree, input, side) =>
    tree.withoutRange(...bounds(side, input), input.n % 2 === 0),
  ),
  filter: copying((tree, { n, flag }) => tree.filter((_k, _v, i) => (i + 1) % (n + 2) > 0, flag)),
  mapValues: copying((tree) => tree.mapValues((value, _key, i) => (i % 9 ? value : value && i))),
  bulkLoad: copying((tree, { key, flag }, { BTreeEx }) => {
    const [keys, values] = [tree.keysArray(), tree.valuesArray()];
    if (flag) [keys[keys.length], values[values.length]] = [key, 0];
    return BTreeEx.bulkLoad(keys, values, tree.maxNodeSize, tree._compare);
  }),

  union: ({ tree, copy }, { n }) =>
    calls(
      (combine) => tree.union(copy, combine),
      // The peer throws if no key is left.
      (count) => (count === 1 ? n : [count, 'both', undefined][(count * n) % 3]),
    ),
  intersect: ({ tree, copy }) =>
    calls(
      (combine) => tree.intersect(copy, combine),
      (count) => count,
    ),
  subtract: ({ tree, copy }) => [tree.subtract(copy).toArray()],
  forEachKeyInBoth: ({ tree, copy }, { n }) =>
    calls((visit) => tree.forEachKeyInBoth(copy, visit), stopAt(n)),
  forEachKeyNotIn: ({ tree, copy }, { n }) =>
    calls((visit) => tree.forEachKeyNotIn(copy, visit), stopAt(n)),
  diffAgainst: ({ tree, copy }, { n }) =>
    calls((visit) => {
      const handlers = ['this', 'other', 'both'].map(
        (which) =>
          (key, ...values) =>
            visit(key, which, ...values),
      );
      return tree.diffAgainst(copy, ...handlers);
    }, stopAt(n)),
};

/**
 * Over two trees the peer loses values and invents keys beside a value that is `undefined`, so it
 * gets a mark for that. Of two equal keys it reports either tree's, and we the first's.
 */
const aroundPeerFaults = (step) => (side, input) => {
  if (side.isOurs) return step(side, input);
  const [tree, copy] = [side.tree, side.copy].map((used) => {
    const marked = used.toArray().map(([key, value = UNDEFINED]) => [key, value]);
    return new side.BTreeEx(marked, used._compare);
  });
  const restored = ([key, ...rest]) => [
    tree.has(key) ? tree.getPairOrNextLower(key)[0] : key,
    ...rest.map((value) => (value === UNDEFINED ? undefined : value)),
  ];
  return step({ tree, copy }, input).map((part) =>
    Array.isArray(part) ? part.map(restored) : part,
  );
};
for (const name of ['union', 'intersect', 'subtract', 'forEachKeyInBoth', 'diffAgainst']) {
  steps[name] = aroundPeerFaults(steps[name]);
}

// Not NaN, which the peer cannot edit.
const ODD_KEYS = [null, true, false, 7n, new Date(5), Infinity, -Infinity, '', -0];
const ownOrders = {
  'numbers and strings': { keyAt: (n) => (n % 2 ? n : `${n}`) },
  'numbers, then every kind': { keyAt: (n) => n, late: (n) => ODD_KEYS[n % ODD_KEYS.length] },
  'simpleComparator on strings': { keyAt: String, own: 'simpleComparator' },
  'simpleComparator on numbers, then numerals': {
    keyAt: (n) => n + 1000,
    late: (n) => `${n + 1000}`,
    own: 'simpleComparator',
  },
};

describe('BTreeEx beside the real one', () => {
  for (const [name, order, guise] of runsOf(ownOrders)) {
    it(`behaves alike with ${name}`, () => {
      const openBoth = (keys) =>
        libraries.map(({ BTreeEx, [order.own]: compare = order.compare }, isOurs) => {
          const pairs = keys.map((key, index) => [key, index]);
          const { open, wrap } = isOurs ? guise : plain;
          const [tree, copy] = [pairs, pairs.slice(40)].map((some) =>
            open(new BTreeEx(some, compare)),
          );
          return { BTreeEx, tree, copy, isOurs, wrap };
        });
      runAlike(order, openBoth, steps, ({ tree, copy }) => [[...tree], [...copy]]);
    });
  }
});

describe('the exported comparators', () => {
  const objects = [[], [1], ['1'], [2], [10], new Date(1), new Date(NaN), {}, Math.abs];
  const wrapped = [1, '1', null, undefined, true].map((value) => ({ valueOf: () => value }));
  const keys = [...ODD_KEYS, NaN, undefined, 0, 2.5, 'a', '1', Symbol('s'), ...objects, ...wrapped];
  const answer = (compare, a, b) => {
    try {
      return compare(a, b);
    } catch (error) {
      return error.constructor;
    }
  };

  for (const name of ['defaultComparator', 'simpleComparator']) {
    it(`${name} answers as the real one for every two kinds of key`, () => {
      const [expected, actual] = libraries.map((library) =>
        keys.map((a) => keys.map((b) => answer(library[name], a, b))),
      );
      assert.deepEqual(actual, expected);
    });
  }
});
