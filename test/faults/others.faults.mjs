import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { List, PriorityQueue } from 'native-collections';
import { argsort, argsortAsync, sortAsync, sortPairs } from 'native-collections/bulk';
import { multiIndexVariant } from '../support/multi-index-variant.mjs';
import { span } from '../support/numbers.mjs';
import { scramble } from '../support/random.mjs';
import { failEachAllocation } from './failing.mjs';

function describeFaults(title, create, actions, observe = (subject) => [subject.size, ...subject]) {
  describe(`out of memory: ${title}`, () => {
    for (const [name, act] of Object.entries(actions)) {
      it(`${name} changes all or nothing`, async () => {
        assert.ok((await failEachAllocation(create, act, observe)) > 0);
      });
    }
  });
}

const words = (count) => span(0, count).map((n) => `word ${scramble(n)}`);

for (const size of [0, 40]) {
  describeFaults(`a List of ${size}`, () => new List(words(size)), {
    push: (list) => list.push(...words(600)),
    unshift: (list) => list.unshift(...words(600)),
    insert: (list) => list.insert(list.begin(), ...words(600)).current,
    resize: (list) => void list.resize(900, 'fill'),
    splice: (list) => void list.splice(list.end(), new List(words(600))),
    merge: (list) => void list.merge(new List(words(600).sort()), () => 0),
  });
}

describeFaults('PriorityQueue', () => new PriorityQueue(), {
  push: (queue) => void queue.push({}, 1),
  'building and cloning': () => [
    ...new PriorityQueue(words(600).map((word, n) => [word, -n])).clone(),
  ],
});

describe('out of memory: packing gives up without loss', () => {
  const makers = {
    List: () => new List(words(600)).sort(),
    PriorityQueue: () => new PriorityQueue(words(600).map((word, n) => [word, -n])),
  };
  for (const [name, create] of Object.entries(makers)) {
    it(`in a ${name}`, async () => {
      const drain = (container) => {
        while (container.size > 50) container.pop();
        container.shrinkToFit();
      };
      assert.equal(await failEachAllocation(create, drain, (container) => [...container]), 0);
    });
  }
});

const indexesOf = (records) =>
  ['n', 'parity', 'tens', 'recent'].map((name) => records.index(name).toArray());

describeFaults(
  'MultiIndex',
  () => multiIndexVariant.filled(100).clone(),
  {
    insert: (records) => records.insert({ n: 'text' }),
    replace: (records) => records.replace(multiIndexVariant.element(5), { n: 'text' }),
    clone: (records) => indexesOf(records.clone()),
  },
  (records) => [records.size, [...records], indexesOf(records)],
);

describeFaults(
  'the sorts',
  () => Float64Array.from(span(0, 3000), scramble),
  {
    argsort: (array) => argsort(array),
    sortPairs: (array) => void sortPairs(array, new Uint8Array(array.length)),
    sortAsync: (array) => sortAsync(array),
    argsortAsync: (array) => argsortAsync(array),
  },
  (array) => [...array],
);
