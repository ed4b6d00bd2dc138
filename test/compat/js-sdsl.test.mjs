// Drives js-sdsl and our entry point alike. Where the peer is wrong, see differences.test.mjs.
import { describe, it } from 'node:test';
import * as theirs from 'js-sdsl';
import * as ours from 'native-collections/js-sdsl';
import { plain, runsOf } from './differential/guises.mjs';
import { runAlike } from './differential/run.mjs';

function state({ isMap }, iterator) {
  if (!iterator.isAccessible()) return ['end', iterator.iteratorType, iterator.index];
  const { pointer, iteratorType, index } = iterator;
  return [isMap ? [...pointer] : pointer, iteratorType, index];
}

const heldAt = ({ held }, n) => held[n % held.length];

/** A step that gets an iterator, and keeps it for later steps. */
const holding = (get) => (side, input) => {
  const iterator = side.wrap(get(side, input));
  side.held[(input.n >> 2) % side.held.length] = iterator;
  return state(side, iterator);
};

/** The peer moves keys between nodes as it erases, so its other iterators must be found again. */
const erasing = (erase) => (side, input) => {
  const { container, isMap, held } = side;
  const keys = held.map((it) => it.isAccessible() && [isMap ? it.pointer[0] : it.pointer]);
  const result = erase(side, input);
  held.forEach((iterator, at) => {
    if (!keys[at]) return;
    const found = container.find(keys[at][0]);
    if (!found.isAccessible()) held[at] = found;
    else if (side.isPeer && iterator.iteratorType === 0) held[at] = found;
    else if (side.isPeer) {
      held[at] = container.rBegin();
      while (!held[at].equals(found)) held[at].next();
    }
  });
  return result;
};

const put = ({ container, isMap }, key, value, hint) =>
  isMap ? container.setElement(key, value, hint) : container.insert(key, hint);

const seeks = ['find', 'lowerBound', 'upperBound', 'reverseLowerBound', 'reverseUpperBound'];
const steps = {
  ...Object.fromEntries(
    [...seeks, 'begin', 'end', 'rBegin', 'rEnd'].map((name) => [
      name,
      holding(({ container }, { key }) => container[name](key)),
    ]),
  ),
  put: (side, { key, value }) => put(side, key, value),
  putTwo: (side, { key, other, value }) => [put(side, key, value), put(side, other, value)],
  putWithHint: (side, { key, value, n }) => put(side, key, value, heldAt(side, n)),
  getElementByKey: ({ container }, { key }) => container.getElementByKey?.(key),
  getElementByPos: ({ container }, { n }) => container.getElementByPos((n % 90) - 2),
  ends: ({ container }) => [container.front(), container.back()],
  sizes: ({ container }) => [container.size(), container.length, container.empty()],
  forEach: ({ container }) => {
    const seen = [];
    container.forEach((element, index, self) => seen.push([element, index, self === container]));
    return seen;
  },
  union: ({ container, isMap, open }, { key, other, value }) =>
    container.union(open([key, other].map((each) => (isMap ? [each, value] : each)))),
  clear: erasing(({ container }, { n }) => n < 50 && container.clear()),
  eraseElementByKey: erasing(({ container }, { key }) => container.eraseElementByKey(key)),
  eraseElementByPos: erasing(({ container }, { n }) => container.eraseElementByPos((n % 90) - 2)),
  eraseElementByIterator: erasing((side, { key }) => {
    const iterator = side.wrap(side.container.lowerBound(key));
    return [side.container.eraseElementByIterator(iterator) === iterator, state(side, iterator)];
  }),
  updateKeyByIterator: (side, { key, n }) =>
    side.container.updateKeyByIterator(heldAt(side, n), key),
  updateKeyNearby: holding(({ container, held }, { key, n, flag }) => {
    const iterator = flag ? container.reverseLowerBound(key) : container.lowerBound(key);
    held[n % held.length] = iterator.copy();
    container.updateKeyByIterator(iterator, key);
    return iterator;
  }),

  held: (side) => side.held.map((iterator) => state(side, iterator)),
  next: (side, { n }) => state(side, heldAt(side, n).next()),
  pre: (side, { n }) => {
    const iterator = heldAt(side, n);
    const atReverseEnd = iterator.iteratorType === 1 && !iterator.isAccessible();
    return atReverseEnd || state(side, iterator.pre());
  },
  copy: holding((side, { n }) => heldAt(side, n).copy()),
  equals: (side, { n }) => side.held.map((iterator) => iterator.equals(heldAt(side, n))),
  write: (side, { n, value }) => side.isMap && (heldAt(side, n).pointer[1] = value),
  writeKey: (side, { n, key }) => side.isMap && (heldAt(side, n).pointer[0] = key),
};

const numerals = { keyAt: (n) => n + 1000, late: (n) => `${n + 1000}` };
const ownOrders = {
  'numbers, then numerals': numerals,
  'numbers, then bigints': { keyAt: (n) => n, late: BigInt },
  'a comparator that returns bigints': { keyAt: BigInt, compare: (a, b) => a - b },
};

for (const className of ['OrderedMap', 'OrderedSet']) {
  describe(`${className} beside the real one`, () => {
    const isMap = className === 'OrderedMap';
    for (const [name, order, guise] of runsOf(ownOrders)) {
      it(`behaves alike with ${name}`, () => {
        const openBoth = (keys) =>
          [theirs, ours].map((library) => {
            const isPeer = library === theirs;
            const { open: disguise, wrap } = isPeer ? plain : guise;
            const open = (elements) =>
              disguise(new library[className](elements, order.compare, true));
            const container = open(isMap ? keys.map((key, index) => [key, index]) : keys);
            const held = [container.begin(), container.end(), container.rBegin(), container.rEnd()];
            return { container, held: held.map((it) => wrap(it)), isMap, open, isPeer, wrap };
          });
        runAlike(order, openBoth, steps, (side) => [[...side.container], steps.held(side)]);
      });
    }
  });
}
