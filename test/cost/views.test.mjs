import assert from 'node:assert/strict';
import { it } from 'node:test';
import { SortedMultiSet, Vector } from 'native-collections';
import { iota, setDifference, setIntersection, view } from 'native-collections/views';
import { span } from '../support/numbers.mjs';
import { Meter } from './counting.mjs';

const meter = new Meter();
const whole = meter.wrap((a, b) => Math.floor(a) - Math.floor(b));

// Each whole number twice. A fraction tells which side an element came from.
const long = span(0, 20_000).map((n) => n >> 1);
const short = [-1.5, 0.5, 7.5, 7.5, 7.5, 9999.5, 10_000.5];

const sources = {
  'an array': () => long,
  'a typed array': () => Float64Array.from(long),
  'a Vector': () => new Vector(long),
  'a sorted container': () => new SortedMultiSet(long),
  'a reversed view': () => view(long.toReversed()).reverse(),
};

for (const [name, create] of Object.entries(sources)) {
  it(`a short source is searched for in ${name}`, () => {
    const source = create();
    const combined = (combine, a, b) => meter.within(200, () => combine(a, b, [], whole));
    assert.deepEqual(combined(setIntersection, short, source), [0.5, 7.5, 7.5, 9999.5]);
    assert.deepEqual(combined(setIntersection, source, short), [0, 7, 7, 9999]);
    assert.deepEqual(combined(setDifference, short, source), [-1.5, 7.5, 10_000.5]);
  });
}

it('a source that is too long to read can still be intersected', () => {
  assert.deepEqual(setIntersection([-1, 5, 2 ** 40], iota(0, 2 ** 50), []), [5, 2 ** 40]);
});
