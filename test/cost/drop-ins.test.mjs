import assert from 'node:assert/strict';
import { it } from 'node:test';
import { BTreeEx } from 'native-collections/sorted-btree/extended';
import { span } from '../support/numbers.mjs';
import { Meter } from './counting.mjs';

const meter = new Meter();
const compare = meter.wrap((a, b) => a - b);

function treeOf(value, order) {
  return new BTreeEx(
    span(0, 20_000).map((n) => [n, value]),
    order,
  );
}

it('diffAgainst stops working at a break', () => {
  const [a, b] = [treeOf('a', compare), treeOf('b', compare)];
  const stop = (key) => ({ break: key });
  assert.equal(
    meter.within(10, () => a.diffAgainst(b, stop, stop, stop)),
    19_999,
  );
});

it('diffAgainst goes down past all that two clones share', () => {
  for (const order of [compare, undefined]) {
    const before = treeOf('old', order);
    const after = before.without(0).with(9000, 'new', true).with(15_000.5, 'new').without(19_999);
    const seen = [];
    const note = (kind) => (key) => void seen.push(`${kind} ${key}`);
    meter.within(600, () => before.diffAgainst(after, note('-'), note('+'), note('~')));
    assert.deepEqual(seen, ['- 19999', '+ 15000.5', '~ 9000', '- 0']);
  }
});
