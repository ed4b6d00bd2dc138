import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { inspect } from 'node:util';
import { PriorityQueue } from 'native-collections';
import { assertCode } from '../support/errors.mjs';
import { Watcher } from '../support/garbage.mjs';
import { span } from '../support/numbers.mjs';
import { Random } from '../support/random.mjs';

const stateOf = ({ valid, value, priority }) => ({ valid, value, priority });

/** A queue as an array of records in the order that they leave. A record is its ticket's state. */
class Model {
  records = [];

  constructor(descending) {
    this.descending = descending;
  }

  add(record) {
    const precedes = ({ priority }) =>
      this.descending ? priority >= record.priority : priority <= record.priority;
    this.records.splice(this.records.findLastIndex(precedes) + 1, 0, record);
    record.valid = true;
    return record;
  }

  remove(record) {
    if (!record.valid) return false;
    this.records.splice(this.records.indexOf(record), 1);
    record.valid = false;
    return true;
  }

  removeIf(isDoomed) {
    return this.records.filter(({ value }) => isDoomed(value)).map((it) => this.remove(it)).length;
  }

  update(record, priority) {
    if (!this.remove(record)) return false;
    this.add(Object.assign(record, { priority }));
    return true;
  }
}

function mixedRun(descending, spread) {
  const random = new Random();
  const queue = new PriorityQueue(null, { descending });
  const model = new Model(descending);
  const held = [];
  const draw = () =>
    random.oneIn(9) ? random.pick([Infinity, -Infinity, -0]) : random.below(spread) / 4;

  for (let step = 0; step < 16_000; step++) {
    const [ticket, record] = held.at(-1 - random.below(Math.min(held.length, 1500) || 1)) ?? [];
    const priority = draw();
    if (random.below(10) < (step % 4000 < 2000 ? 7 : 1)) {
      const value = random.pick([step, `value ${step}`, { step }, undefined, NaN]);
      const added = model.add({ value, priority });
      if (step < 100 || random.oneIn(4)) queue.push(value, priority);
      else held.push([queue.insert(value, priority), added]);
    } else if (ticket && random.oneIn(3)) {
      assert.equal(queue.update(ticket, priority), model.update(record, priority));
    } else if (ticket && random.oneIn(4)) {
      assert.equal(queue.erase(ticket), model.remove(record));
    } else {
      const [first = {}] = model.records;
      assert.deepEqual([queue.peekPriority(), queue.pop()], [first.priority, first.value]);
      model.remove(first);
    }
    assert.equal(queue.size, model.records.length);
    if (ticket) assert.deepEqual(stateOf(ticket), record);

    if (random.oneIn(300)) {
      const expected = model.records.map(({ value, priority }) => [value, priority]);
      assert.deepEqual((random.oneIn(3) ? queue.clone() : queue).toJSON(), expected);
    }
    if (random.oneIn(200)) queue.shrinkToFit();
    if (random.oneIn(900)) {
      const isDoomed = random.pick([(value) => value % 5 === 0, (value) => !(value % 2 === 0)]);
      assert.equal(queue.eraseIf(isDoomed), model.removeIf(isDoomed));
    }
    if (random.oneIn(6000)) {
      queue.clear();
      model.removeIf(() => true);
    }
  }
  for (const [ticket, record] of held) assert.deepEqual(stateOf(ticket), record);
}

describe('tickets', () => {
  for (const descending of [false, true]) {
    for (const spread of [3, 1e6]) {
      it(`agree with an array under ${spread} priorities, descending: ${descending}`, () => {
        mixedRun(descending, spread);
      });
    }
  }

  const departures = {
    pop: (queue) => queue.pop(),
    erase: (queue, ticket) => queue.erase(ticket),
    eraseIf: (queue) => queue.eraseIf(() => true),
    clear: (queue) => queue.clear(),
    dispose: (queue) => queue[Symbol.dispose](),
  };
  for (const [name, leave] of Object.entries(departures)) {
    it(`keep their value and priority after ${name}, and name nothing that comes later`, () => {
      const queue = new PriorityQueue();
      const ticket = queue.insert('a', 1);
      queue.update(ticket, 0.5);
      leave(queue, ticket);
      for (const add of [() => {}, () => queue.push('a', 0.5), () => queue.insert('a', 0.5)]) {
        add();
        assert.deepEqual([queue.update(ticket, 7), queue.erase(ticket)], [false, false]);
        assert.deepEqual(stateOf(ticket), { valid: false, value: 'a', priority: 0.5 });
      }
      assert.equal(queue.size, 2);
    });
  }

  it('make an updated element the newest of its ties, even if the priority is the same', () => {
    const queue = new PriorityQueue();
    const [a, b] = [...'abc'].map((value) => queue.insert(value, 1));
    queue.update(b, 1);
    queue.update(a, 1);
    assert.deepEqual([...queue], ['c', 'b', 'a']);
  });

  it('are refused by any other queue, as is what is no ticket or no priority', () => {
    const queue = new PriorityQueue();
    const [gone, ticket] = [queue.insert('gone', 0), queue.insert('a', 1)];
    queue.pop();
    const busy = new PriorityQueue();
    busy.insert('b', 1);
    for (const other of [queue.clone(), new PriorityQueue(), busy]) {
      for (const given of [gone, ticket]) {
        assertCode(
          'ERR_CURSOR_FOREIGN',
          () => other.update(given, 2),
          () => other.erase(given),
        );
      }
    }
    const fakes = [undefined, null, 1, 'a', stateOf(ticket), Object.create(ticket)];
    for (const fake of [...fakes, new Proxy(ticket, {})]) {
      assertCode(
        'ERR_INVALID_ARG_TYPE',
        () => queue.update(fake, 2),
        () => queue.erase(fake),
        ...['valid', 'value', 'priority'].map((name) => () => Reflect.get(ticket, name, fake)),
      );
    }
    for (const bad of [NaN, undefined, '1', 1n]) {
      assertCode(
        typeof bad === 'number' ? 'ERR_OUT_OF_RANGE' : 'ERR_INVALID_ARG_TYPE',
        () => queue.insert('b', bad),
        () => queue.update(ticket, bad),
        () => queue.update(gone, bad),
      );
    }
    assert.deepEqual([queue.toJSON(), ticket.valid, ticket.priority], [[['a', 1]], true, 1]);
  });

  it('are read-only, and work when frozen', () => {
    const queue = new PriorityQueue();
    const ticket = queue.insert('a', 1);
    for (const name of ['valid', 'value', 'priority']) assert.ok(!Reflect.set(ticket, name, 0));
    assert.deepEqual(Reflect.ownKeys(ticket), []);
    queue.update(Object.freeze(ticket), 2);
    assert.deepEqual(stateOf(ticket), { valid: true, value: 'a', priority: 2 });
  });

  it('print their state, also from inside their own value', () => {
    const queue = new PriorityQueue();
    const expected = "QueueTicket { valid: true, value: 'a', priority: 1 }";
    assert.equal(inspect(queue.insert('a', 1)), expected);
    const job = {};
    job.ticket = queue.insert(job, 2);
    assert.match(inspect(job, { depth: null }), /Circular/);
  });

  it('let a loop see an update or an erase', () => {
    const queue = new PriorityQueue();
    const tickets = span(0, 900).map((n) => queue.insert(n, n));
    const seen = [];
    for (const value of queue) {
      if (seen.push(value) === 400) queue.update(tickets[3], 1000);
      if (value === 500) queue.update(tickets[501], -1);
      if (value === 600) queue.erase(tickets[601]);
    }
    assert.deepEqual(seen, [...span(0, 900).filter((n) => n !== 501 && n !== 601), 3]);
  });

  it('do not save from `eraseIf` an element that its predicate goes on to update', () => {
    const queue = new PriorityQueue();
    const tickets = span(0, 4).map((n) => queue.insert(n, n));
    const erased = queue.eraseIf((value) => {
      queue.update(tickets[0], -value - 1);
      queue.eraseIf(() => false);
      if (value === 2) queue.erase(tickets[1]);
      return value < 3;
    });
    assert.deepEqual([erased, [...queue]], [2, [3]]);
  });

  it("do not get in the way of a subclass's members of the same names", () => {
    class Older extends PriorityQueue {
      insert = assert.fail;
      update = assert.fail;
      erase = assert.fail;
    }
    const queue = new Older([['a', 1]]).clone();
    queue.push('b', 2);
    assert.deepEqual([queue.eraseIf((value) => value === 'a'), queue.pop()], [1, 'b']);
  });
});

describe('tickets and memory', () => {
  it('a queue keeps no ticket alive', async () => {
    const watcher = new Watcher();
    const queue = new PriorityQueue();
    span(0, 50).forEach((n) => queue.update(watcher.watch(queue.insert({}, n)), -n));
    await watcher.assertAlive(0);
    assert.equal(queue.size, 50);
  });

  it('a ticket keeps only its own value alive, and is invalid once its queue is gone', async () => {
    const watcher = new Watcher();
    const tickets = (() => {
      const queue = watcher.watch(new PriorityQueue());
      const kept = span(0, 50)
        .map((n) => queue.insert(watcher.watch(), n))
        .slice(0, 2);
      queue.pop();
      return kept;
    })();
    await watcher.assertAlive(2);
    // New queues drive the freeing of old ones, and take over their handles.
    const others = span(0, 200).map(() => new PriorityQueue());
    for (const other of others) span(0, 3).forEach((n) => other.insert(n, n));
    assert.deepEqual(
      tickets.map(({ valid }) => valid),
      [false, false],
    );
  });

  it('steady use takes steady memory', () => {
    const queue = new PriorityQueue();
    const lasting = span(0, 100).map((n) => queue.insert(n, Infinity));
    const before = queue.memoryUsage();
    for (let n = 0; n < 20_000; n++) {
      const ticket = queue.insert(n, n);
      queue.update(lasting[n % 100], Infinity);
      if (n % 2 === 0) queue.erase(ticket);
      else queue.pop();
    }
    assert.equal(queue.memoryUsage(), before);
  });

  it('memory follows the elements, whichever tickets are left', () => {
    const queue = new PriorityQueue();
    const tickets = span(0, 50_000).map((n) => queue.insert(`value ${n}`, n));
    const kept = tickets.filter((ticket, n) => n % 500 === 499 || !queue.erase(ticket));
    assert.ok(queue.memoryUsage() < 40_000, `${queue.memoryUsage()} bytes`);
    assert.ok(queue.shrinkToFit().memoryUsage() < 6000, `${queue.memoryUsage()} bytes`);
    assert.deepEqual(tickets.filter(({ valid }) => valid).map(stateOf), kept.map(stateOf));
    for (const ticket of kept) assert.ok(queue.update(ticket, -ticket.priority));
    assert.deepEqual([...queue], kept.map(({ value }) => value).reverse());
  });

  it('a queue pays for tickets only while it has some', () => {
    const queue = new PriorityQueue(span(0, 20_000).entries());
    const plain = queue.shrinkToFit().memoryUsage();
    assert.ok(plain < 27 * queue.size);
    queue.erase(queue.insert(0, 0));
    assert.equal(queue.shrinkToFit().memoryUsage(), plain);
  });
});
