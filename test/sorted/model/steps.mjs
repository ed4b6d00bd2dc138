// Each step does one thing to a container and its model, and asserts that they answer alike.
import assert from 'node:assert/strict';
import { assertCode } from '../../support/errors.mjs';

const changes = {
  put(pair, draw) {
    pair.put(draw.key(), draw.value());
  },

  putMany(pair, draw) {
    // One key again and again makes a run of equals that spans leaves.
    const repeated = draw.oneIn(3) ? draw.key() : undefined;
    for (let left = draw.below(100); left > 0; left--) {
      pair.put(repeated ?? draw.key(), draw.value());
    }
  },

  insert(pair, draw) {
    const [key, value] = [draw.key(), draw.value()];
    const [cursor, inserted] = pair.real.insert(key, value);
    const [index, expected] = pair.model.insert(key, value);
    assert.equal(inserted, expected);
    pair.track(cursor, index);
  },

  delete({ real, model, variant }, draw) {
    for (let left = draw.pick([1, 1, 40]); left > 0; left--) {
      const key = draw.key();
      const count = model.remove(model.lowerBound(key), model.upperBound(key)).length;
      assert.equal(real.delete(key), variant.isMulti ? count : count > 0);
    }
  },

  deleteOne({ real, model, variant }, draw) {
    if (!variant.isMulti) return;
    const key = draw.key();
    const [from, to] = [model.lowerBound(key), model.upperBound(key)];
    assert.equal(real.deleteOne(key), from < to);
    model.remove(from, Math.min(from + 1, to));
  },

  deleteEntry({ real, model, variant }, draw) {
    if (!variant.isMulti || !variant.isMap) return;
    const key = draw.key();
    const [from, to] = [model.lowerBound(key), model.upperBound(key)];
    const values = model.entries.slice(from, to).map(({ value }) => value);
    const value = draw.pick([draw.value(), ...values]);
    const offset = values.findIndex((other) => Object.is(other, value));
    assert.equal(real.hasEntry(key, value), offset >= 0);
    assert.equal(real.deleteEntry(key, value), offset >= 0);
    if (offset >= 0) model.remove(from + offset, from + offset + 1);
  },

  pop(pair, draw) {
    const { real, model } = pair;
    if (draw.oneIn(2)) pair.assertElement(real.popFirst(), model.entries.shift());
    else pair.assertElement(real.popLast(), model.entries.pop());
  },

  eraseStretch(pair, draw) {
    const from = draw.below(pair.model.size + 1);
    const to = Math.min(pair.model.size, from + draw.length());
    const following = pair.real.erase(pair.real.cursorAt(from), pair.real.cursorAt(to));
    pair.model.remove(from, to);
    pair.track(following, from);
  },

  sweep({ real, model }, draw) {
    if (!draw.oneIn(8)) return;
    const { size } = model;
    const period = draw.pick([2, 50, 50]);
    model.entries = model.entries.filter((_, index) => index % period !== 0);
    let index = 0;
    assert.equal(
      real.eraseIf(() => index++ % period === 0),
      size - model.size,
    );
  },

  clear({ real, model }, draw) {
    if (model.size > 1000 || !draw.oneIn(6)) return;
    real[draw.pick(['clear', Symbol.dispose])]();
    model.remove(0, model.size);
  },
};

const lookups = {
  lookUp({ real, model, variant }, draw) {
    const key = draw.key();
    const equals = model.entries.slice(model.lowerBound(key), model.upperBound(key));
    const values = equals.map(({ value }) => value);
    assert.equal(real.has(key), equals.length > 0);
    assert.equal(real.count(key), equals.length);
    assert.equal(real.rank(key), model.lowerBound(key));
    if (variant.isMap) assert.equal(real.get(key), values[0]);
    if (variant.isMap && variant.isMulti) assert.deepEqual(real.getAll(key), values);
  },

  neighbours(pair, draw) {
    const { real, model } = pair;
    const key = draw.key();
    for (const [method, entry] of Object.entries(model.neighbours(key))) {
      pair.assertElement(real[method](key), entry);
    }
  },

  select(pair, draw) {
    const { real, model } = pair;
    const index = draw.below(2 * model.size + 3) - model.size - 1;
    pair.assertElement(real.at(index), model.entries.at(index));
    pair.assertElement(real.first(), model.entries[0]);
    pair.assertElement(real.last(), model.entries.at(-1));
  },
};

/** A step on one open cursor. If its element is gone, it must be invalid instead. */
function onCursor(step) {
  return (pair, draw) => {
    if (pair.cursors.length === 0) return;
    const tracked = draw.pick(pair.cursors);
    const index = pair.indexOf(tracked);
    if (draw.oneIn(2)) assert.equal(tracked.cursor.valid, index !== undefined);
    if (index === undefined) assertCode('ERR_CURSOR_INVALID', () => tracked.cursor.current);
    else step(pair, draw, { ...tracked, index, position: pair.mirror(index, tracked.isReverse) });
  };
}

const cursors = {
  seek(pair, draw) {
    const { real, model } = pair;
    const key = draw.key();
    const [from, to] = [model.lowerBound(key), model.upperBound(key)];
    const [first, last] = draw.oneIn(2)
      ? real.equalRange(key)
      : [real.lowerBound(key), real.upperBound(key)];
    pair.track(first, from);
    pair.track(last, to);
    const { order, hasSortKeys } = pair.variant;
    const found = hasSortKeys && draw.oneIn(2) ? real.findBy(order.unwrap(key)) : real.find(key);
    pair.track(found, from < to ? from : model.size);
  },

  seekBackwards(pair, draw) {
    const index = draw.below(pair.model.size + 1);
    pair.track(pair.real.rbegin().advance(index), index, true);
  },

  move: onCursor((pair, draw, { cursor, index, isReverse }) => {
    const by = draw.pick([1, -1]) * draw.pick([1, 1, draw.length()]);
    const move = () =>
      Math.abs(by) === 1 ? cursor[by > 0 ? 'next' : 'prev']() : cursor.advance(by);
    const target = index + by;
    if (draw.oneIn(2)) {
      pair.assertElement(cursor.peek(by), pair.model.entries[pair.mirror(target, isReverse)]);
    }
    if (target < 0 || target > pair.model.size) assertCode('ERR_CURSOR_RANGE', move);
    else pair.track(move(), target, isReverse);
  }),

  assign: onCursor((pair, draw, { cursor, entry, position }) => {
    if (entry === undefined || !pair.variant.isMap) return;
    const value = draw.value();
    cursor.value = value;
    pair.model.assign(position, value);
  }),

  erase: onCursor((pair, draw, { cursor, entry, index, position, isReverse }) => {
    if (entry === undefined) return;
    const following = pair.real.erase(cursor);
    pair.model.remove(position, position + 1);
    pair.track(following, index, isReverse);
    // The key comes back, which revives its cursors only where keys are unique.
    if (draw.oneIn(2)) pair.put(entry.key, draw.value());
  }),
};

function drawRange({ real, model, variant }, draw) {
  const bounds = draw.bounds();
  const [from, to] = model.within(bounds);
  if (!variant.hasSortKeys || (bounds.prefix === undefined && draw.oneIn(2))) {
    return { range: real.range(bounds), bounds, from, to };
  }
  const bySortKey = Object.entries(bounds).map(([name, key]) => [name, variant.order.unwrap(key)]);
  return { range: real.rangeBy(Object.fromEntries(bySortKey)), bounds, from, to };
}

/** What a range has as its container does. */
function assertMembers(pair, range, entries) {
  const { variant } = pair;
  pair.assertElement(range.first(), entries[0]);
  pair.assertElement(range.last(), entries.at(-1));
  const visited = [];
  range.forEach(function (value, key, whole) {
    assert.ok(whole === range && this === visited);
    visited.push([key, value]);
  }, visited);
  for (const pairs of [visited, [...range.entries()]]) {
    pair.assertElements(
      pairs.map(([key, value]) => variant.elementOf(key, value)),
      entries,
    );
    if (!variant.isMap)
      pair.assertElements(
        pairs.map(([, key]) => key),
        entries,
      );
  }
  const backward = [];
  for (const at = range.rbegin().clone(); !at.equals(range.rend()); at.next()) {
    assert.equal(at.base().index, entries.length - backward.length);
    backward.push(at.current);
  }
  pair.assertElements(backward.reverse(), entries);
}

const ranges = {
  readRange(pair, draw) {
    const { range, from, to } = drawRange(pair, draw);
    const entries = pair.model.entries.slice(from, to);
    const [start, end] = [draw.below(60) - 30, draw.below(60) - 30];
    assert.equal(range.size, entries.length);
    assert.equal(range.begin().distanceTo(range.end()), entries.length);
    pair.assertElement(range.at(start), entries.at(start));
    if (entries.length > 500) return;
    assertMembers(pair, range, entries);
    assertMembers(pair, range.reverse(), entries.toReversed());
    pair.assertElements(range.toArray(), entries);
    pair.assertElements(range.slice(start, end), entries.slice(start, end));
    pair.assertElements(range.reverse().slice(start), entries.reverse().slice(start));
  },

  deleteRange(pair, draw) {
    const { range, from, to } = drawRange(pair, draw);
    if (to - from > 200 && !draw.oneIn(10)) return;
    assert.equal(range.delete(), pair.model.remove(from, to).length);
  },
};

const iterators = {
  open(pair, draw) {
    const { range, bounds } = draw.oneIn(3)
      ? { range: pair.real, bounds: {} }
      : drawRange(pair, draw);
    const isReverse = range !== pair.real && draw.oneIn(2);
    const iterator = (isReverse ? range.reverse() : range)[Symbol.iterator]();
    pair.iterators = [...pair.iterators.slice(-2), { iterator, bounds, isReverse }];
  },

  pull(pair, draw) {
    for (const open of pair.iterators) {
      for (let left = draw.pick([1, 3, 70]); left > 0 && !open.isDone; left--) {
        open.last = nextEntry(pair.model, open);
        open.isDone = open.last === undefined;
        const { value, done } = open.iterator.next();
        assert.equal(done, open.isDone);
        pair.assertElement(value, open.last);
      }
    }
  },

  // Random keys seldom land in the stretch that an iterator has read ahead.
  disturb(pair, draw) {
    const entry = pair.iterators.length > 0 && nextEntry(pair.model, draw.pick(pair.iterators));
    if (!entry) return;
    if (draw.oneIn(2)) return pair.put(entry.key, draw.value());
    const [from, to] = pair.model.around(entry);
    pair.real.erase(pair.real.cursorAt(from));
    pair.model.remove(from, to);
  },
};

function nextEntry(model, { bounds, isReverse, last }) {
  const [from, to] = model.within(bounds);
  const [before, after] = last === undefined ? [to, from] : model.around(last);
  const index = isReverse ? before - 1 : after;
  return index >= from && index < to ? model.entries[index] : undefined;
}

export const steps = { ...changes, ...lookups, ...cursors, ...ranges, ...iterators };
