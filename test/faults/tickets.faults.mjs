import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { PriorityQueue } from 'native-collections';
import { span } from '../support/numbers.mjs';
import { failEachAllocation } from './failing.mjs';

/** A queue with no spare room, and the tickets of its last `inserted` elements. */
function packedQueue(pushed, inserted) {
  const queue = new PriorityQueue(span(0, pushed).map((n) => [`pushed ${n}`, n]));
  const tickets = span(0, inserted).map((n) => queue.insert(`inserted ${n}`, -n));
  return { queue: queue.shrinkToFit(), tickets };
}

const observe = ({ queue, tickets }) => [
  queue.toJSON(),
  tickets.map(({ valid, priority }) => [valid, priority]),
];

describe('out of memory: tickets', () => {
  const starts = {
    'an empty queue': () => packedQueue(0, 0),
    'a queue with no tickets': () => packedQueue(40, 0),
    'a queue with tickets': () => packedQueue(10, 30),
  };
  for (const [name, create] of Object.entries(starts)) {
    it(`inserting into ${name} changes all or nothing`, async () => {
      const insert = ({ queue, tickets }) => tickets.push(queue.insert({}, -5));
      assert.ok((await failEachAllocation(create, insert, observe)) > 0);
    });
  }

  it('updating and erasing never fail, and packing gives up without loss', async () => {
    const purge = ({ queue, tickets }) => {
      const kept = tickets.filter((ticket, n) => n % 30 === 0 || !queue.erase(ticket));
      queue.shrinkToFit();
      return kept.map((ticket) => queue.update(ticket, -ticket.priority));
    };
    assert.equal(await failEachAllocation(() => packedQueue(10, 900), purge, observe), 0);
  });
});
