const assert = require('node:assert/strict');
const library = require('native-collections');
const { argsortAsync, sort } = require('native-collections/bulk');

const { Deque, HashMap, HashSet, List, MultiIndex, PriorityQueue, Vector } = library;
const { SortedMap, SortedMultiMap, SortedMultiSet, SortedSet } = library;

/** Fills, copies and checks one of each container. `own` goes into every element. */
module.exports = async function useEveryContainer(own, size) {
  const numbers = Array.from({ length: size }, (_, n) => own * size + n);
  const words = numbers.map((n) => String(n).padStart(12, '0'));
  const records = numbers.map((n) => ({ n }));
  const pairs = words.map((word, i) => [word, records[i]]);
  const ranked = records.map((record) => [record, record.n]);
  const indexes = {
    id: { kind: 'hashed', by: ({ n }) => n },
    order: { kind: 'sorted', by: ({ n }) => -n },
  };
  const backward = Float64Array.from(numbers).reverse();
  const cases = [
    [new SortedMap(pairs.toReversed()), pairs],
    [new SortedSet(records.toReversed(), (a, b) => a.n - b.n), records],
    [new SortedMultiMap(pairs), pairs],
    [await SortedMultiSet.fromColumnsAsync(backward), numbers],
    [new HashMap(pairs), pairs],
    [new HashSet(numbers), numbers],
    [new Vector(backward, { type: Float64Array }).sort(), numbers],
    [new Deque(words), words],
    [new List(words.toReversed()).sort(), words],
    [new PriorityQueue(ranked.toReversed()), records],
    [new MultiIndex(indexes, records), records],
  ];
  for (const [container, expected] of cases) {
    const copy = container.clone();
    assert.equal(
      container.eraseIf(() => true),
      size,
    );
    assert.deepEqual([...copy], expected);
  }
  assert.equal((await argsortAsync(backward))[0], size - 1);
  assert.deepEqual([...sort(backward)], numbers);
  return cases.length;
};
