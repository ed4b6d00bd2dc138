import assert from 'node:assert/strict';
import { it } from 'node:test';
import { SortedMap } from 'native-collections';
import { assertCoherent, assertElements } from '../support/contents.mjs';
import { assertCode, explode, Planted } from '../support/errors.mjs';
import { span } from '../support/numbers.mjs';
import { Random } from '../support/random.mjs';
import { describeSorted } from '../support/sorted-variants.mjs';

const size = 150;

/** A container whose order, once armed, hands its next answers to `trap`. */
function rigged(variant) {
  const { option } = variant.order;
  let trap;
  const rig =
    (honest) =>
    (...keys) => {
      const armed = trap;
      trap = undefined;
      try {
        return armed === undefined ? honest(...keys) : armed(honest(...keys));
      } finally {
        trap = armed;
      }
    };
  const order = option.by ? { by: rig(option.by) } : rig(option.compare ?? option);
  const container = variant.create(variant.elements(span(0, size)), { order });
  function during(armed, action) {
    trap = armed;
    try {
      return action();
    } finally {
      trap = undefined;
    }
  }
  return { container, during };
}

/** A trap that does something on the side, and then answers honestly. */
const also = (effect) => (answer) => (effect(), answer);

describeSorted('a hostile order', { isNatural: false }, (variant) => {
  const calls = (container, n = 70) => [
    () => variant.add(container, variant.element(n + 0.5)),
    () => container.insert(variant.key(n + 0.25), 1),
    () => container.delete(variant.key(n)),
    () => container.has(variant.key(n)),
    () => container.floor(variant.key(n)),
    () => container.equalRange(variant.key(n)),
    () => container.range({ gt: variant.key(n), lt: variant.key(n + 3) }).delete(),
  ];
  const assertUntouched = (container) => assertElements(container, variant.elements(span(0, size)));

  it('changes nothing by throwing, however late', () => {
    const { container, during } = rigged(variant);
    const range = container.range({ gte: variant.key(10), lt: variant.key(20) });
    for (const call of [...calls(container), () => container.erase(range.begin())]) {
      const before = [...container];
      // One more honest answer each time, until the call needs no more.
      for (let honest = 0, left = -1; left < 0; honest++) {
        left = honest;
        try {
          during(
            also(() => left-- > 0 || explode()),
            call,
          );
        } catch (error) {
          assert.ok(error instanceof Planted, error);
          assertElements(container, before);
        }
      }
    }
  });

  it('may not change the container that it serves', () => {
    const { container, during } = rigged(variant);
    const changes = [
      () => variant.add(container, variant.element(-1)),
      () => container.delete(variant.key(1)),
      () => container.popLast(),
      () => container.erase(container.begin()),
      () => container.eraseIf(() => true),
      () => container.range({}).delete(),
      () => container.clear(),
      () => container[Symbol.dispose](),
    ];
    for (const change of changes) {
      for (const call of calls(container)) {
        assertCode('ERR_REENTRANT', () => during(also(change), call));
      }
    }
    assertUntouched(container);
  });

  it('may read and clone its container, and change others', () => {
    const other = new SortedMap(undefined, (a, b) => a - b);
    const { container, during } = rigged(variant);
    const meddle = also(() => {
      other.set(other.size, container.find(variant.key(3)).current);
      container.at(-1);
      container.clone().popFirst();
    });
    for (const call of calls(container)) during(meddle, call);
    const twin = variant.filled(size);
    for (const call of calls(twin)) call();
    assertElements(container, [...twin]);
    assert.ok(other.size > 0);
  });

  it('leaves size and iteration agreeing when it answers at random', () => {
    const random = new Random();
    const { container, during } = rigged(variant);
    const lie = () => random.below(variant.hasComparator ? 21 : 2000) - 10;
    during(lie, () => {
      for (const n of span(0, 600)) random.pick(calls(container, n).slice(0, -1))();
      assertCoherent(container);
      const { size: before } = container;
      assert.equal(calls(container).at(-1)(), before - container.size);
      assertCoherent(container);
    });
  });

  if (variant.hasComparator) {
    it('must answer with a number', () => {
      const { container, during } = rigged(variant);
      for (const answer of [undefined, null, true, '1', 1n, NaN, { valueOf: () => 1 }]) {
        for (const call of calls(container)) {
          assertCode('ERR_INVALID_ARG_TYPE', () => during(() => answer, call));
        }
      }
      assertUntouched(container);
    });

    it('cannot make `valid` throw', () => {
      const { container, during } = rigged(variant);
      const cursor = container.cursorAt(70);
      container.popFirst();
      assert.equal(typeof during(explode, () => cursor.valid), 'boolean');
      assert.deepEqual(cursor.current, variant.element(70));
    });
  }
});
