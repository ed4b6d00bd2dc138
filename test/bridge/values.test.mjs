import assert from 'node:assert/strict';
import { it } from 'node:test';
import { Watcher } from '../support/garbage.mjs';
import { span } from '../support/numbers.mjs';
import { describeSorted } from '../support/sorted-variants.mjs';

describeSorted('values', { isMap: true }, (variant) => {
  const holding = (values) => variant.create(values.map((value, n) => [variant.key(n), value]));

  it('come back identical', () => {
    const numbers = [0, -0, NaN, Infinity, -Infinity, 5e-324, 0.1, 2 ** 53];
    const references = ['', '\ud800', 1n, Symbol(), {}, [], () => {}, new Date(0), Buffer.of(1)];
    const values = [undefined, null, true, false, ...numbers, ...references];
    const map = holding(values);
    const iterated = [...map.values()];
    values.forEach((value, n) => {
      const ways = [map.get(variant.key(n)), map.at(n)[1], map.cursorAt(n).value, iterated[n]];
      for (const found of ways) assert.equal(found, value);
    });
  });

  it('stay NaN whatever bits the NaN has', () => {
    const tops = span(0, 16).flatMap((low) => [0x7ff0 + low, 0xfff0 + low]);
    const bits = tops.flatMap((top) => [1n, 2n, 3n].map((low) => (BigInt(top) << 48n) | low));
    const map = holding([{}, {}, {}, {}]);
    for (const nan of new Float64Array(BigUint64Array.from(bits).buffer)) {
      variant.add(map, [variant.key(9), nan]);
      assert.equal(map.popLast()[1], NaN);
    }
    assert.deepEqual([...map.values()], [{}, {}, {}, {}]);
  });

  it('are compared by Object.is', () => {
    const shared = {};
    assert.equal(holding([NaN, 'a', shared]).equals(holding([NaN, 'a', shared])), true);
    for (const [mine, theirs] of [
      [0, -0],
      [{}, {}],
      [null, undefined],
      ['a', 'b'],
    ]) {
      assert.equal(holding([mine]).equals(holding([theirs])), false);
    }
  });

  it('are released when overwritten, popped, or not inserted after all', async () => {
    const watcher = new Watcher();
    const map = holding(span(0, 5).map(() => watcher.watch()));
    map.begin().value = 1;
    map.cursorAt(1).value = {};
    map.popLast();
    if (variant.isNatural) assert.throws(() => map.insert({}, watcher.watch()), TypeError);
    if (!variant.isMulti) {
      map.set(variant.key(2), 'text');
      map.insert(variant.key(0), watcher.watch());
      map.getOrInsert(variant.key(0), watcher.watch());
    }
    await watcher.assertAlive(variant.isMulti ? 2 : 1);
    assert.equal(map.size, 4);
  });
});
