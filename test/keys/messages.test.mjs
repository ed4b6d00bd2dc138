// An error about a key says where the key came from, since the remedy depends on that.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Deque, List, MultiIndex, SortedSet, Vector } from 'native-collections';
import { lowerBound, merge, minMax, sort, view } from 'native-collections/views';
import { hashedVariants } from '../support/hashed-variants.mjs';
import { span } from '../support/numbers.mjs';
import { sortedVariants } from '../support/sorted-variants.mjs';
import { startsOf } from '../support/starts.mjs';

const cyclic = [];
cyclic.push(cyclic);

const nonKeys = [
  { given: undefined, words: 'undefined' },
  { given: {}, words: 'an object' },
  { given: Promise.resolve(1), words: 'an instance of Promise' },
  { given: new Date(NaN), words: 'an invalid Date' },
  { given: [1, [undefined]], words: 'undefined' },
  { given: cyclic, words: 'a key that is too large', code: 'ERR_KEY_TOO_LARGE' },
];

/** Asserts that each action, given what is no key, fails and says that `culprit` gave it. */
async function assertBlames(culprit, actions) {
  for (const { given, words, code = 'ERR_KEY_TYPE' } of nonKeys) {
    for (const action of actions) {
      const check = (error) => {
        assert.equal(error.code, code);
        assert.ok(
          error.message.includes(`${culprit} gave ${words}`),
          `${action}: ${error.message}`,
        );
        assert.doesNotMatch(error.message, /give the container/);
        return true;
      };
      await assert.rejects(async () => action(given), check, `${action} should fail`);
    }
  }
}

describe('what `by` gives that is no key', () => {
  for (const variant of [...sortedVariants, ...hashedVariants].filter((v) => v.hasSortKeys)) {
    const { wrap } = variant.order;

    it(`is blamed on it however a ${variant.Class.name} is filled`, async () => {
      // A sorted constructor takes another path after a few hundred elements.
      for (const size of [0, 300]) {
        const good = span(0, size).map((n) => ({ key: wrap(n), value: n }));
        const fills = startsOf(variant)
          .filter(({ name }) => !name.includes('refused'))
          .map(
            ({ make }) =>
              (given) =>
                make(variant, [...good, { key: wrap(given), value: 0 }]),
          );
        await assertBlames('`by`', fills);
      }
    });

    it(`is blamed on it by each member of a ${variant.Class.name} that needs a key`, () => {
      const container = variant.of(1, 2);
      const methods = [
        ...['floor', 'ceiling', 'lower', 'higher', 'rank', 'lowerBound', 'upperBound'],
        ...['equalRange', 'getOrInsert', 'getOrInsertComputed'],
      ].filter((name) => name in container);
      const bounds = 'range' in container ? ['gt', 'gte', 'lt', 'lte'] : [];
      return assertBlames('`by`', [
        ...methods.map((name) => (given) => container[name](wrap(given), () => 0)),
        ...bounds.map((name) => (given) => container.range({ [name]: wrap(given) })),
      ]);
    });
  }

  it('is blamed on it in sequences, views and algorithms', () => {
    const giving = (given) => ({ by: () => given });
    return assertBlames('`by`', [
      ...[Vector, Deque, List].map((Class) => (given) => new Class([2, 1]).sort(giving(given))),
      (given) => new List([1]).merge(new List([2]), giving(given)),
      (given) => view([2, 1]).sorted(giving(given)).toArray(),
      (given) => sort([2, 1], giving(given)),
      (given) => minMax([2, 1], giving(given)),
      (given) => lowerBound([1, 2], 1, giving(given)),
      (given) => merge([1], [2], [], giving(given)),
    ]);
  });

  for (const kind of ['hashed', 'sorted']) {
    it(`is blamed on it in a ${kind} index, by name`, async () => {
      for (const unique of [false, true]) {
        const indexes = {
          id: { kind, by: () => 1 },
          email: { kind, unique, by: ({ email }) => email },
          recent: { kind: 'sequenced' },
        };
        const ada = { email: 'ada' };
        const people = new MultiIndex(indexes, [ada]);
        await assertBlames('`by` of index `email`', [
          (email) => new MultiIndex(indexes, [{ email }]),
          (email) => people.insert({ email }),
          (email) => people.replace(ada, { email }),
          (email) => people.clone().insert({ email }),
        ]);
        assert.deepEqual([...people], [ada]);
      }
    });
  }
});

it('a bad sort key that the caller gave is not blamed on `by`', () => {
  const set = new SortedSet([1], { by: String });
  const index = new MultiIndex({ text: { kind: 'sorted', by: String } }, [1]).index('text');
  for (const action of [
    () => set.rangeBy({ gte: {} }),
    () => set.rangeBy({ prefix: [{}] }),
    () => index.range({ lt: {} }),
    () => index.floor({}),
  ]) {
    assert.throws(action, (error) => {
      assert.match(error.message, /^Cannot use an object as a key/);
      assert.doesNotMatch(error.message, /`by`/);
      return true;
    });
  }
});
