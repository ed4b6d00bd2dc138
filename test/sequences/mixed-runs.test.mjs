// Random operations beside a model, with cursors and iterators held open throughout.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { List } from 'native-collections';
import { span } from '../support/numbers.mjs';
import { Random } from '../support/random.mjs';
import { describeSequences } from '../support/sequence-variants.mjs';
import { Model } from './model.mjs';

class Run {
  cursors = [];

  constructor(variant, random, usualSize) {
    Object.assign(this, { variant, random, usualSize });
    this.real = variant.create();
    this.model = new Model(variant.Class.name);
  }

  value() {
    const n = this.random.below(12);
    return this.variant.holdsObjects && n > 7 ? `text ${n}` : n;
  }

  values() {
    const count = this.random.below(this.model.size < this.usualSize ? this.usualSize : 3);
    return span(0, count).map(() => this.value());
  }

  gap() {
    return this.random.below(this.model.size + 1);
  }

  stretch() {
    const from = this.gap();
    return [from, from + this.random.below(Math.min(this.model.size - from, this.usualSize) + 1)];
  }

  at(index) {
    return this.real.begin().advance(index);
  }
}

const natural = (a, b) =>
  typeof a === typeof b ? (a < b ? -1 : a > b ? 1 : 0) : typeof a === 'number' ? -1 : 1;

const atTheBack = {
  push(run) {
    const { real, model } = run;
    const values = run.random.oneIn(8) ? run.values() : [run.value()];
    model.insert(model.size, values);
    assert.equal(real.push(...values), model.size);
  },
  pop({ real, model }) {
    assert.equal(real.pop(), model.erase(Math.max(model.size - 1, 0), model.size)[0]);
  },
};

const atTheFront = {
  unshift(run) {
    const { real, model } = run;
    const values = run.random.oneIn(8) ? run.values() : [run.value()];
    model.insert(0, values, { asFront: true });
    assert.equal(real.unshift(...values), model.size);
  },
  shift({ real, model }) {
    assert.equal(real.shift(), model.erase(0, Math.min(model.size, 1))[0]);
  },
};

const anywhere = {
  insert(run) {
    const { real, model } = run;
    const [index, values] = [run.gap(), run.values()];
    assert.equal(real.insert(run.at(index), ...values).index, index);
    model.insert(index, values, { asFront: index === 0 && model.size > 0 });
  },
  erase(run) {
    const { real, model } = run;
    const [from, to] = run.stretch();
    assert.equal(real.erase(run.at(from), run.at(to)).index, from);
    model.erase(from, to);
  },
  eraseBackward({ real, model, random }) {
    if (model.size === 0) return;
    const steps = random.below(model.size);
    assert.equal(real.erase(real.rbegin().advance(steps)).index, steps);
    model.erase(model.size - 1 - steps, model.size - steps);
  },
  eraseIf(run) {
    const { real, model } = run;
    const doomed = [run.value(), run.value()];
    const isDoomed = (value) => doomed.includes(value);
    assert.equal(real.eraseIf(isDoomed), model.eraseWhere(isDoomed));
  },
  resize(run) {
    const { real, model } = run;
    const [size, fill] = [run.random.below(2 * run.usualSize), run.value()];
    real.resize(size, fill);
    if (size < model.size) model.erase(size, model.size);
    else model.insert(model.size, Array(size - model.size).fill(fill));
  },
  unique({ real, model }) {
    const { values } = model;
    assert.equal(
      real.unique(),
      model.eraseWhere((value, index) => value === values[index - 1]),
    );
  },
  sort({ real, model, random }) {
    real.sort(random.pick([undefined, natural, { by: (value) => value }]));
    model.reorder((boxes) => boxes.sort((a, b) => natural(a.value, b.value)));
  },
  sortDescending({ real, model, random }) {
    const order = random.pick([{}, { compare: natural }, { by: (value) => value }]);
    real.sort({ ...order, descending: true });
    model.reorder((boxes) => boxes.sort((a, b) => natural(b.value, a.value)));
  },
  reverse({ real, model }) {
    real.reverse();
    model.reorder((boxes) => boxes.reverse());
  },
  clear({ real, model }) {
    real.clear();
    model.erase(0, model.size);
  },
};

const onLists = {
  spliceWithin(run) {
    const { real, model } = run;
    const [[from, to], at] = [run.stretch(), run.gap()];
    const splice = () => real.splice(run.at(at), real, run.at(from), run.at(to));
    if (from < at && at < to) return assert.throws(splice, { code: 'ERR_CURSOR_RANGE' });
    splice();
    model.move(at, from, to);
  },
  spliceOut(run) {
    const { real, model } = run;
    const [[from, to], other] = [run.stretch(), new List(['a', 'z'])];
    other.splice(other.end().prev(), real, run.at(from), run.at(to));
    assert.deepEqual(other.toArray(), ['a', ...model.erase(from, to), 'z']);
  },
  remove(run) {
    const { real, model } = run;
    const doomed = run.value();
    assert.equal(
      real.remove(doomed),
      model.eraseWhere((value) => value === doomed),
    );
  },
};

const observations = {
  holdCursor({ real, model, cursors, random }) {
    if (model.size === 0) return;
    const [index, isReverse] = [random.below(model.size), random.oneIn(3)];
    const cursor = isReverse ? real.rend().advance(-1 - index) : real.begin().advance(index);
    const box = model.boxes[index];
    cursors[random.below(Math.min(cursors.length + 1, 12))] = {
      cursor,
      box,
      life: box.life,
      isReverse,
    };
  },
  useCursor(run) {
    const { model, cursors, random } = run;
    if (cursors.length === 0) return;
    const { cursor, box, life, isReverse } = random.pick(cursors);
    assert.equal(cursor.valid, box.life === life);
    if (!cursor.valid) return;
    const index = model.boxes.indexOf(box);
    assert.equal(cursor.current, box.value);
    assert.equal(cursor.index, isReverse ? model.size - 1 - index : index);
    assert.equal(cursor.peek(isReverse ? -2 : 2), model.values[index + 2]);
    cursor.current = box.value = run.value();
  },
  stepIterator({ real, model, random }) {
    const { iterators } = model;
    if (iterators.length < 40 && (iterators.length === 0 || random.oneIn(4))) {
      iterators.unshift({ real: real[Symbol.iterator](), next: 0 });
    } else {
      iterators.unshift(...iterators.splice(random.below(iterators.length), 1));
    }
    const done = iterators[0].next >= model.size;
    const value = model.boxes[iterators[0].next++]?.value;
    assert.deepEqual(iterators[0].real.next(), { value, done });
    if (done) iterators.shift();
  },
  shrinkToFit({ real, random }) {
    if (random.oneIn(10)) real.shrinkToFit();
  },
  read({ real, model, random }) {
    const { values } = model;
    const index = random.below(2 * values.length + 3) - values.length - 1;
    assert.deepEqual(
      [real.at(index), real.first(), real.last()],
      [values.at(index), values[0], values.at(-1)],
    );
    if (random.oneIn(8)) assert.deepEqual(real.clone().toArray(), values);
  },
};

describeSequences('random operations', (variant) => {
  const { name } = variant.Class;
  const ends = Object.values({ ...atTheBack, ...(name === 'Vector' ? {} : atTheFront) });
  const others = Object.values({ ...anywhere, ...(name === 'List' ? onLists : {}) });

  for (const [usualSize, endsPerOther, steps] of [
    [4, 2, 8000],
    [4, 300, 12_000],
    [20, 10, 8000],
    [600, 10, 1000],
  ]) {
    it(`agree with the model at about ${usualSize} elements, 1 in ${endsPerOther} anywhere`, () => {
      const random = new Random();
      const run = new Run(variant, random, usualSize);
      for (let step = 0; step < steps; step++) {
        const changes = random.oneIn(endsPerOther) ? others : ends;
        random.pick(random.oneIn(2) ? changes : Object.values(observations))(run);
        assert.equal(run.real.size, run.model.size);
        if (random.oneIn(20)) assert.deepEqual(run.real.toArray(), run.model.values);
      }
    });
  }
});
