// A walk that erases keeps its batch, which other cursors and iterators may be reading too.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertElements } from '../support/contents.mjs';
import { hashedVariants } from '../support/hashed-variants.mjs';
import { multiIndexVariant } from '../support/multi-index-variant.mjs';
import { span } from '../support/numbers.mjs';
import { Random } from '../support/random.mjs';
import { sortedVariants } from '../support/sorted-variants.mjs';

const size = 700;

for (const subject of [...sortedVariants, ...hashedVariants, multiIndexVariant]) {
  describe(`erasing while walking: ${subject.name}`, () => {
    for (const begin of subject.isReversible ? ['begin', 'rbegin'] : ['begin']) {
      it(`leaves cursors behind and ahead on their elements, from ${begin}()`, () => {
        const random = new Random();
        const container = subject.filled(size);
        const inWalkOrder = (items) => (begin === 'begin' ? items : items.toReversed());
        const model = inWalkOrder(subject.elements(span(0, size)));
        for (let at = container[begin](), index = 0; index < model.length;) {
          assert.deepEqual(at.current, model[index]);
          if (!random.oneIn(3)) {
            at.next();
            index++;
            continue;
          }
          const offset = random.pick([-3, -2, -1, 1, 2, 3]);
          const nearby = model[index + offset];
          const witness = nearby === undefined ? undefined : at.clone().advance(offset);
          at = container.erase(at);
          model.splice(index, 1);
          assert.deepEqual(witness?.current, nearby);
          if (index > 0) assert.deepEqual(at.clone().prev().current, model[index - 1]);
        }
        assertElements(container, inWalkOrder(model));
      });
    }

    it('shows `eraseIf` each element once, while an iterator follows just behind', () => {
      const random = new Random();
      const container = subject.filled(size);
      const follower = container[Symbol.iterator]();
      const [seen, kept, followed] = [[], [], []];
      container.eraseIf((element) => {
        seen.push(element);
        if (followed.length < kept.length) followed.push(follower.next().value);
        const isDoomed = random.oneIn(3);
        if (!isDoomed) kept.push(element);
        return isDoomed;
      });
      assert.deepEqual(seen, subject.elements(span(0, size)));
      assert.deepEqual([...followed, ...follower], kept);
      assertElements(container, kept);
    });
  });
}
