import { describe } from 'node:test';
import { Deque, List, PriorityQueue, Vector } from 'native-collections';
import { span } from './numbers.mjs';

/** One sequence class with one kind of storage. It serves as a description for the contract suite. */
class SequenceVariant {
  isMap = false;
  isReversible = true;

  constructor(Class, type) {
    this.Class = Class;
    this.type = type;
    this.name = type === undefined ? Class.name : `${Class.name} of ${type.name}`;
    this.holdsObjects = type === undefined;
    this.isIndexed = Class === Vector || Class === Deque;
    this.isOnHeap = this.isIndexed && type === undefined;
    this.goesByIndex = Class === Vector;
  }

  element(n) {
    return this.holdsObjects ? `item ${n}` : n;
  }

  elementHolding(n, object) {
    return { n, object };
  }

  elements(numbers) {
    return numbers.map((n) => this.element(n));
  }

  create(elements, { Class = this.Class } = {}) {
    return this.type === undefined ? new Class(elements) : new Class(elements, { type: this.type });
  }

  of(...numbers) {
    return this.create(this.elements(numbers));
  }

  filled(size) {
    return this.create(this.elements(span(0, size)));
  }

  add(container, element) {
    container.push(element);
  }

  remove(container, element) {
    const cursor = container.begin();
    while (numberOf(cursor.current) !== numberOf(element)) cursor.next();
    container.erase(cursor);
  }
}

class QueueVariant extends SequenceVariant {
  hasNoCursors = true;

  serialized(elements) {
    return elements.map((element) => [element, numberOf(element)]);
  }

  create(elements, { Class = this.Class } = {}) {
    return new Class(elements && this.serialized(elements));
  }

  revive(json) {
    return new this.Class(json);
  }

  add(container, element) {
    container.push(element, numberOf(element));
  }

  remove(container, element) {
    container.eraseIf((other) => numberOf(other) === numberOf(element));
  }
}

function numberOf(element) {
  return typeof element === 'string'
    ? Number(element.slice('item '.length))
    : (element.n ?? element);
}

export const sequenceVariants = [
  new SequenceVariant(Vector),
  new SequenceVariant(Vector, Float64Array),
  new SequenceVariant(Deque),
  new SequenceVariant(Deque, Int32Array),
  new SequenceVariant(List),
];

export const queueVariant = new QueueVariant(PriorityQueue);

/** Declares `suite` once for each sequence variant that `applies`. */
export function describeSequences(title, suite, applies = () => true) {
  for (const variant of sequenceVariants.filter(applies)) {
    describe(`${title}: ${variant.name}`, () => suite(variant));
  }
}
