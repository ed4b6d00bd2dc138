// Each function here starts one kind of loop over a subject, and describes it for a `Walk`.
import { iota, view, zip } from 'native-collections/views';
import { isHashed } from './subject.mjs';
import { Walk } from './walk.mjs';

export const methodsByPart = { element: Symbol.iterator, key: 'keys', value: 'values' };

const iterating = (source, more) => ({
  part: 'element',
  iterator: source[Symbol.iterator](),
  ...more,
});

function* byCursor(begin) {
  for (const cursor = begin(); !cursor.atEnd; cursor.next()) yield cursor.current;
}

const anywhere = {
  'for...of': ({ real }) => ({
    part: 'element',
    loop(visit) {
      for (const element of real) visit(element);
    },
  }),
  'the default iterator': ({ real }) => iterating(real),
  'entries()': ({ real }) => iterating(real.entries(), { part: 'entry' }),
  'keys()': ({ real }) => iterating(real.keys(), { part: 'key' }),
  'values()': ({ real }) => iterating(real.values(), { part: 'value' }),
  forEach: ({ real }) => ({
    part: 'entry',
    loop: (visit) => real.forEach((value, key) => visit([key, value])),
  }),
  eraseIf: ({ real, random }) => ({
    part: 'element',
    erases: random.pick([1, 3, 60]),
    loop: (visit) => real.eraseIf(visit),
  }),
  'a view': ({ real }) => iterating(view(real)),
  'a filtered view': ({ real }) =>
    iterating(
      view(real)
        .filter(() => true)
        .take(1e6),
    ),
  'a zipped view': ({ real }) => iterating(zip(iota(0), real).map(([, element]) => element)),
  'a cursor': ({ real }) =>
    iterating(
      byCursor(() => real.begin()),
      { needsItsElement: true },
    ),
};

/** A loop over `range`, which has these bounds. */
export function overRange(range, { bounds, part, isReverse, slice }) {
  const directed = isReverse ? range.reverse() : range;
  const source = slice === undefined ? directed : directed.slice(...slice);
  return { bounds, part, isReverse, slice, iterator: source[methodsByPart[part]]() };
}

function ranged(sides, { isReverse = false, part, slice } = {}) {
  return (subject) => {
    const { real, model, random } = subject;
    const bounds = {};
    if (sides.includes('low')) bounds[random.pick(['gt', 'gte'])] = subject.keyNear(1, 0);
    if (sides.includes('high'))
      bounds[random.pick(['lt', 'lte'])] = subject.keyNear(model.size - 2, 0);
    const chosen = part ?? random.pick(Object.keys(methodsByPart));
    return overRange(real.range(bounds), { bounds, part: chosen, isReverse, slice });
  };
}

const sortedOnly = {
  'a reversed container': ranged([], { isReverse: true, part: 'element' }),
  'reversed values()': ranged([], { isReverse: true, part: 'value' }),
  'a range with a lower bound': ranged(['low']),
  'a range with an upper bound': ranged(['high']),
  'a range with both bounds': ranged(['low', 'high'], { part: 'element' }),
  'values() of a range': ranged(['low', 'high'], { part: 'value' }),
  'a reversed range with a lower bound': ranged(['low'], { isReverse: true }),
  'a reversed range with an upper bound': ranged(['high'], { isReverse: true }),
  'a reversed range with both bounds': ranged(['low', 'high'], { isReverse: true }),
  'a slice': ranged(['low'], { slice: [1, -2] }),
  'a reversed slice': ranged([], { isReverse: true, slice: [2, -1] }),
  'a reversed view': ({ real }) =>
    iterating(
      view(real)
        .map((element) => element)
        .reverse(),
      { isReverse: true },
    ),
  'a reverse cursor': ({ real }) =>
    iterating(
      byCursor(() => real.rbegin()),
      { isReverse: true, needsItsElement: true },
    ),
};

const walkers = { ...anywhere, ...sortedOnly };

export const walkersOf = (variant) => Object.keys(isHashed(variant) ? anywhere : walkers);

export const startWalk = (subject, name) => new Walk(subject, { name, ...walkers[name](subject) });

/** A walk that can be left paused, whatever then happens to its container. */
export function startAnyIterator(subject) {
  const { random, variant } = subject;
  for (;;) {
    const walk = startWalk(subject, random.oneIn(3) ? 'values()' : random.pick(walkersOf(variant)));
    if (walk.walker.iterator !== undefined && !walk.walker.needsItsElement) return walk;
  }
}
