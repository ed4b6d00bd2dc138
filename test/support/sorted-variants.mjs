import { describe } from 'node:test';
import { SortedMap, SortedMultiMap, SortedMultiSet, SortedSet } from 'native-collections';
import { referenceCompare } from './key-order.mjs';
import { span } from './numbers.mjs';

const same = (key) => key;
const boxed = { wrap: (sortKey) => ({ sortKey }), unwrap: (key) => key.sortKey };
const ascending = (a, b) => referenceCompare(a.sortKey, b.sortKey);

/** `wrap` makes a key from the natural key that places it; `direction` is -1 where they descend. */
export const orders = [
  { name: 'natural order', option: undefined, wrap: same, unwrap: same, direction: 1 },
  { name: 'by', option: { by: boxed.unwrap }, ...boxed, direction: 1 },
  { name: 'compare', option: { compare: (a, b) => ascending(b, a) }, ...boxed, direction: -1 },
  { name: 'a bare function', option: ascending, ...boxed, direction: 1 },
];

const shapes = [
  { Class: SortedMap, isMap: true, isMulti: false },
  { Class: SortedSet, isMap: false, isMulti: false },
  { Class: SortedMultiMap, isMap: true, isMulti: true },
  { Class: SortedMultiSet, isMap: false, isMulti: true },
];

/** One keyed class under one order. It serves as a description for the contract suite. */
export class Variant {
  isReversible = true;

  constructor(shape, order) {
    Object.assign(this, shape);
    this.order = order;
    this.name = `${shape.Class.name}, ${order.name}`;
    this.isNatural = order.option === undefined;
    this.hasSortKeys = order.name === 'by';
    this.hasComparator = !this.isNatural && !this.hasSortKeys;
    this.holdsObjects = this.isMap || !this.isNatural;
  }

  /** The key that sorts at `n`. */
  key(n) {
    return this.order.wrap(this.order.direction * n + 0);
  }

  element(n) {
    return this.elementOf(this.key(n), `value ${n}`);
  }

  elementOf(key, value) {
    return this.isMap ? [key, value] : key;
  }

  keyOf(element) {
    return this.isMap ? element[0] : element;
  }

  elementHolding(n, object) {
    return this.isMap ? [this.key(n), object] : { ...this.key(n), object };
  }

  elements(numbers) {
    return numbers.map((n) => this.element(n));
  }

  create(elements, { Class = this.Class, order = this.order.option } = {}) {
    return new Class(elements, order);
  }

  of(...numbers) {
    return this.create(this.elements(numbers));
  }

  filled(size) {
    return this.create(this.elements(span(0, size)));
  }

  add(container, element) {
    if (!this.isMap) return container.add(element);
    return this.isMulti ? container.add(...element) : container.set(...element);
  }

  remove(container, element) {
    return container.delete(this.keyOf(element));
  }
}

export const sortedVariants = shapes.flatMap((shape) =>
  orders.map((order) => new Variant(shape, order)),
);

/** Declares `suite` once for each sorted variant that has all of `traits`. */
export function describeSorted(title, traits, suite) {
  const fits = (variant) => Object.entries(traits).every(([name, is]) => variant[name] === is);
  const variants = sortedVariants.filter(fits);
  if (variants.length === 0) throw new Error(`No variant has ${JSON.stringify(traits)}`);
  for (const variant of variants) describe(`${title}: ${variant.name}`, () => suite(variant));
}
