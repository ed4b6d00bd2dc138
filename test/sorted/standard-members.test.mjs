import assert from 'node:assert/strict';
import { describe, it, mock } from 'node:test';
import { HashMap, HashSet, SortedMap, SortedSet } from 'native-collections';
import { assertElements } from '../support/contents.mjs';
import { assertCode, explode, Planted } from '../support/errors.mjs';
import { describeHashed } from '../support/hashed-variants.mjs';
import { describeSorted } from '../support/sorted-variants.mjs';

for (const [Class, Builtin, aliases] of [
  [SortedMap, Map, ['entries']],
  [SortedSet, Set, ['values', 'keys']],
  [HashMap, Map, ['entries']],
  [HashSet, Set, ['values', 'keys']],
]) {
  describe(`${Class.name} beside ${Builtin.name}`, () => {
    it('has each of its members, with the same arity', () => {
      const [ours, theirs] = [new Class(), new Builtin()];
      for (const name of Reflect.ownKeys(Builtin.prototype)) {
        assert.equal(typeof ours[name], typeof theirs[name], String(name));
        if (typeof theirs[name] !== 'function') continue;
        assert.equal(ours[name].length, theirs[name].length, String(name));
      }
    });

    it('has the same aliases of its iterator', () => {
      for (const name of aliases) {
        assert.equal(Class.prototype[name], Class.prototype[Symbol.iterator], name);
      }
    });

    it('has a read-only size', () => {
      assert.throws(() => (new Class().size = 1), TypeError);
    });

    it('is its own species', () => {
      assert.equal(Class[Symbol.species], Class);
    });
  });
}

describe('a method borrowed by another class', () => {
  it('is refused', () => {
    assertCode(
      'ERR_INVALID_ARG_TYPE',
      () => SortedMap.prototype.set.call(new SortedSet(), 1, 1),
      () => SortedSet.prototype.add.call(new SortedMap(), 1),
      () => HashMap.prototype.set.call(new HashSet(), 1, 1),
      () => HashSet.prototype.add.call(new SortedSet(), 1),
    );
  });
});

describeSorted('getOrInsert', { Class: SortedMap }, gettingOrInserting);
describeHashed('getOrInsert', gettingOrInserting, ({ isMap }) => isMap);

function gettingOrInserting(variant) {
  const key = variant.key(1);

  it('inserts only where the key is absent, even beside an undefined value', () => {
    const map = variant.of();
    assert.equal(map.getOrInsert(key, undefined), undefined);
    assert.equal(map.getOrInsert(key, 'other'), undefined);
    assert.equal(map.getOrInsertComputed(key, explode), undefined);
    assert.equal(map.getOrInsert(variant.key(2), 'two'), 'two');
    assert.deepEqual([...map.values()], [undefined, 'two']);
  });

  it('computes once, from the key alone', () => {
    const map = variant.of();
    const compute = mock.fn(() => 'made');
    assert.equal(map.getOrInsertComputed(key, compute), 'made');
    assert.equal(map.getOrInsertComputed(key, compute), 'made');
    assert.deepEqual(
      compute.mock.calls.map((call) => [call.this, ...call.arguments]),
      [[undefined, key]],
    );
  });

  it('overwrites what the callback stored under the key', () => {
    const map = variant.of(0);
    const compute = () => (map.clear(), map.set(key, 'inner').set(variant.key(2), 2), 'outer');
    assert.equal(map.getOrInsertComputed(key, compute), 'outer');
    assert.deepEqual([...map.values()], ['outer', 2]);
  });

  it('inserts nothing when the callback throws', () => {
    const map = variant.of();
    assert.throws(() => map.getOrInsertComputed(key, explode), Planted);
    assertElements(map, []);
  });

  it('checks the callback even when the key is present', () => {
    assertCode('ERR_INVALID_ARG_TYPE', () => variant.of(1).getOrInsertComputed(key, 'text'));
  });

  it('does not go through methods that a subclass overrides', () => {
    class Guarded extends variant.Class {}
    const map = variant.create([], { Class: Guarded });
    Object.assign(Guarded.prototype, { get: explode, has: explode, set: explode });
    assert.deepEqual(
      [map.getOrInsert(key, 1), map.getOrInsertComputed(variant.key(2), () => 2)],
      [1, 2],
    );
  });
}

describe('getOrInsertComputed', () => {
  it('passes -0 as 0', () => {
    assert.equal(
      new SortedMap().getOrInsertComputed(-0, (key) => key),
      0,
    );
  });

  it('refuses a bad key before computing', () => {
    assertCode('ERR_KEY_TYPE', () => new SortedMap().getOrInsertComputed({}, explode));
  });
});
