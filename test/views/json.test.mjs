// The law of `toJSON` for every source and adaptor is in laws.test.mjs.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { MultiIndex } from 'native-collections';
import { generate, iota, prescription, view, zip } from 'native-collections/views';
import { explode } from '../support/errors.mjs';
import { describeSorted } from '../support/sorted-variants.mjs';

function assertJson(actual, expected) {
  assert.deepEqual(actual.toJSON(), expected);
  assert.equal(JSON.stringify({ inside: actual }), JSON.stringify({ inside: expected }));
}

describeSorted('JSON', {}, (variant) => {
  it('of a range is its elements as they are now, in its own direction', () => {
    const container = variant.of(1, 2, 3, 4);
    const range = container.range({ gt: variant.key(1) });
    assertJson(range, variant.elements([2, 3, 4]));
    assertJson(range.reverse(), variant.elements([4, 3, 2]));
    assertJson(range.reverse().slice(1), variant.elements([3, 2]));
    container.clear();
    assertJson(range, []);
  });
});

describe('JSON', () => {
  it('of an index is its records in its order', () => {
    const [a, b, c] = [3, 1, 3].map((age, id) => ({ id, age }));
    const people = new MultiIndex(
      {
        id: { kind: 'hashed', by: ({ id }) => id, unique: true },
        group: { kind: 'hashed', by: ({ age }) => age },
        age: { kind: 'sorted', by: ({ age }) => age },
        recent: { kind: 'sequenced' },
      },
      [a, b, c],
    );
    people.index('recent').moveToFront(c);
    assertJson(people.index('id'), [a, b, c]);
    assertJson(people.index('group'), [a, c, b]);
    assertJson(people.index('age'), [b, a, c]);
    assertJson(people.index('age').range({ gt: 1 }).reverse(), [c, a]);
    assertJson(people.index('recent'), [c, a, b]);
  });

  it('of a view of views is nested', () => {
    assert.equal(JSON.stringify(view([1, 1, 2]).runs()), '[[1,1],[2]]');
  });

  it('of a single-pass or endless view is {}, and reads nothing', () => {
    for (const unread of [
      generate(explode),
      view({ [Symbol.iterator]: explode }).take(1),
      zip([1], generate(explode)),
      view([1]).pick(generate(explode)),
      iota(0).map(explode),
      iota(0).filter(explode).slice(1),
      iota(0).runs(explode),
      view([1]).map(explode).cycle(),
      zip(iota(0), iota(1).map(explode)),
      prescription({}, { access: explode }).over(iota(0)),
    ]) {
      assertJson(unread, {});
    }
  });

  it('of an endless view that is cut short, or an empty cycle, is its elements', () => {
    assertJson(iota(5).take(2), [5, 6]);
    assertJson(view([]).cycle(), []);
  });
});
