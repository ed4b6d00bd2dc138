import assert from 'node:assert/strict';
import * as library from 'native-collections';
import * as bulk from 'native-collections/bulk';
import { assertOutOfMemory, failureWithin, MiB } from './address-space.mjs';

const { Deque, HashMap, HashSet, List, MultiIndex, PriorityQueue, Vector } = library;
const { SortedMap, SortedMultiMap, SortedMultiSet, SortedSet } = library;

const ROOM = 40 * MiB;

const same = (n) => n;
const text = (n) => String(n).padStart(9, '0').padEnd(300, '.');
const pairs = (keyOf) => (n) => [keyOf(n), -n];

function counting(length, Type = Float64Array) {
  const column = new Type(length);
  for (let i = 0; i < length; i++) column[i] = i;
  return column;
}

function descending(length) {
  return counting(length).reverse();
}

function assertHolds(container, size, element) {
  assert.equal(container.size, size);
  let n = 0;
  for (const actual of container) {
    const expected = element(n++);
    const isPair = Array.isArray(expected);
    if (isPair ? actual[0] !== expected[0] || actual[1] !== expected[1] : actual !== expected) {
      assert.fail(`Element ${n - 1} is ${actual}, not ${expected}`);
    }
  }
  assert.equal(n, size);
}

/** Adds until memory runs out, and then refills in the room that `clear()` makes. */
function growing(create, add, element, check = () => {}) {
  return async () => {
    const container = create();
    let size = 0;
    const fill = (most) => {
      for (size = 0; size < most; size++) add(container, element(size), size);
    };
    assertOutOfMemory(await failureWithin(ROOM, () => fill(Infinity)));
    assert.ok(size > 20);
    assertHolds(container, size, element);
    check(container);
    const refill = () => {
      container.clear();
      gc(); // a packed sequence's storage is the collector's to free
      // More than the room alone holds, yet a table that grows has its old storage and its new.
      fill(size / 6);
    };
    assert.ifError(await failureWithin(4 * MiB, refill));
    assertHolds(container, size, element);
  };
}

const set = (map, [key, value]) => map.set(key, value);
const add = (container, key) => container.add(key);
const addPair = (map, [key, value]) => map.add(key, value);
const push = (sequence, value) => sequence.push(value);

// Too long for the holes left for V8, and so few fit that the heap of records need not grow.
const padding = '.'.repeat(500_000);
const indexes = {
  recent: { kind: 'sequenced' },
  id: { kind: 'hashed', by: same, unique: true },
  name: { kind: 'sorted', by: (n) => [n, padding] },
  group: { kind: 'hashed', by: (n) => n % 7 },
};

function assertIndexesAgree(records) {
  for (const name of Object.keys(indexes)) assert.equal(records.index(name).size, records.size);
  assertHolds(records.index('name'), records.size, same);
  assert.equal(records.index('id').has(records.size), false);
}

// prettier-ignore
const growth = {
  'a SortedMap of numbers': growing(() => new SortedMap(), set, pairs(same)),
  'a SortedMap of strings': growing(() => new SortedMap(), set, pairs(text)),
  'a SortedSet with `by`': growing(() => new SortedSet([], { by: text }), add, same),
  'a SortedMultiMap': growing(() => new SortedMultiMap(), addPair, pairs((n) => n >> 2)),
  'a SortedMultiSet': growing(() => new SortedMultiSet(), add, (n) => text(n >> 2)),
  'a HashMap of numbers': growing(() => new HashMap(), set, pairs(same)),
  'a HashSet of strings': growing(() => new HashSet(), add, text),
  'a List': growing(() => new List(), push, same),
  'a PriorityQueue': growing(() => new PriorityQueue(), (queue, n) => queue.push(n, n), same),
  'a packed Vector': growing(() => new Vector([], { type: Float64Array }), push, same),
  'a packed Deque': growing(() => new Deque([], { type: Float64Array }), push, same),
  'a MultiIndex': growing(
    () => new MultiIndex(indexes), (records, n) => records.insert(n), same, assertIndexesAgree,
  ),
};

/** Each call must fail and change nothing; the first is then repeated with memory to spare. */
function refusing(create, element, calls) {
  return async () => {
    const container = create();
    const { size } = container;
    const column = counting(3e6);
    for (const call of calls) {
      assertOutOfMemory(await failureWithin(8 * MiB, () => call(container, column)));
      assertHolds(container, size, element);
    }
    container.clear();
    await calls[0](container, column.subarray(0, 1000));
    assert.equal(container.size, 1000);
  };
}

const mapOf = (Class, size) => () =>
  Class.fromColumns(
    counting(size),
    counting(size).map((n) => -n),
  );

const columnCalls = (Class) => [
  (map, column) => map.setMany(column, column),
  (map, column) => map.deleteMany(column),
  (map, column) => map.accumulate(column),
  (_, column) => Class.fromColumns(column, column),
];

const wholeCalls = {
  'the columns of a SortedMap': refusing(mapOf(SortedMap, 1000), pairs(same), [
    ...columnCalls(SortedMap),
    (_, column) => SortedMap.fromColumnsAsync(column, column),
  ]),
  'the columns of a HashMap': refusing(mapOf(HashMap, 1000), pairs(same), [
    ...columnCalls(HashMap),
    (map, column) => map.reserve(column.length),
  ]),
  'copies of a SortedSet': refusing(() => SortedSet.fromColumns(counting(2e6)), same, [
    (keys, column) => keys.addMany(column),
    (keys) => keys.toColumns({ keys: Float64Array }),
  ]),
  'copies of a HashSet': refusing(() => HashSet.fromColumns(counting(5e5)), same, [
    (keys, column) => keys.addMany(column),
    (keys) => keys.clone(),
  ]),
  'copies of a List': refusing(() => new List(counting(1e6)), same, [
    (list, column) => list.resize(column.length),
    (list) => list.clone(),
  ]),
  'copies of a packed Vector': refusing(
    () => new Vector(counting(2e6), { type: Float64Array }),
    same,
    [
      (vector, column) => vector.resize(column.length),
      (vector, column) => vector.reserve(column.length),
      (vector) => vector.clone(),
      (vector) => vector.toTypedArray(),
    ],
  ),
};

async function writingToAClone() {
  const size = 1.5e6;
  const original = mapOf(SortedMap, size)();
  const copy = original.clone();
  let written = 0;
  const overwrite = () => {
    for (; written < size; written++) copy.set(written, 0.5);
  };
  assertOutOfMemory(await failureWithin(8 * MiB, overwrite));
  assert.ok(written > 0);
  assertHolds(original, size, pairs(same));
  assertHolds(copy, size, (n) => [n, n < written ? 0.5 : -n]);
  original.clear();
  assert.ifError(await failureWithin(4 * MiB, overwrite));
  assertHolds(copy, size, (n) => [n, 0.5]);
}

/**
 * Gives a call more room each time until it works, so that each of its stages gets to fail. The
 * first rooms have no space for a thread's stack.
 */
function squeezing(call, assertDone, { needsMemory = true } = {}) {
  return async () => {
    const length = 600_000;
    const [keys, values] = [descending(length), counting(length)];
    const before = [keys.slice(), values.slice()];
    let result;
    const attempt = async () => (result = await call(keys, values));
    let failures = 0;
    for (let error; (error = await failureWithin((4 + 3 * failures) * MiB, attempt)); failures++) {
      assertOutOfMemory(error);
      assert.deepEqual([keys, values], before);
      assert.ok(failures < 40, 'No room is enough');
    }
    assert.equal(failures > 0, needsMemory);
    assertDone({ result, keys, values, length });
  };
}

const isSorted = ({ keys, length }) => assert.deepEqual(keys, counting(length));
const isOrder = ({ result, length }) =>
  assert.deepEqual(result, counting(length, Uint32Array).reverse());
const arePaired = ({ keys, values, length }) =>
  assert.deepEqual([keys, values], [counting(length), descending(length)]);
const isLoaded = ({ result, length }) => assertHolds(result, length, (n) => [n, length - 1 - n]);

const options = { threads: 4 };

export const scenarios = {
  ...growth,
  ...wholeCalls,
  'writing to a clone': writingToAClone,
  sort: squeezing((keys) => bulk.sort(keys, options), isSorted, { needsMemory: false }),
  argsort: squeezing((keys) => bulk.argsort(keys, options), isOrder),
  sortPairs: squeezing((keys, values) => bulk.sortPairs(keys, values, options), arePaired),
  sortAsync: squeezing((keys) => bulk.sortAsync(keys, options), isSorted),
  argsortAsync: squeezing((keys) => bulk.argsortAsync(keys, options), isOrder),
  sortPairsAsync: squeezing((...columns) => bulk.sortPairsAsync(...columns, options), arePaired),
  fromColumns: squeezing((...columns) => SortedMap.fromColumns(...columns), isLoaded),
  fromColumnsAsync: squeezing((...columns) => SortedMap.fromColumnsAsync(...columns), isLoaded),
};
