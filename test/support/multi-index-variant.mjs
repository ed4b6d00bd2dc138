import { MultiIndex } from 'native-collections';
import { span } from './numbers.mjs';

const indexes = {
  n: { kind: 'hashed', by: ({ n }) => n, unique: true },
  parity: { kind: 'hashed', by: ({ n }) => n % 2 },
  tens: { kind: 'sorted', by: ({ n }) => -Math.floor(n / 10) },
  recent: { kind: 'sequenced' },
};

// Records are equal by identity, so each sample is made once.
const samples = [];

/** The description of MultiIndex for the contract suite. */
export const multiIndexVariant = {
  name: 'MultiIndex',
  Class: MultiIndex,
  isMap: false,
  isReversible: false,
  holdsObjects: true,
  element: (n) => (samples[n] ??= { n }),
  elementHolding: (n, object) => ({ n, object }),
  create: (records, { Class = MultiIndex } = {}) => new Class(indexes, records),
  add: (container, record) => container.insert(record),
  remove: (container, { n }) => container.delete(container.index('n').get(n)),

  elements(numbers) {
    return numbers.map(this.element);
  },
  of(...numbers) {
    return this.create(this.elements(numbers));
  },
  filled(size) {
    return this.create(this.elements(span(0, size)));
  },
};
