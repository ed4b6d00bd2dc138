import { SortedMap, SortedSet } from 'native-collections';
import { lengths } from './typed-commonjs.cjs';

// The class that CommonJS names is the class that this module names.
const sorted: SortedMap<string, number> = lengths(['pear', 'fig']);

const map: Map<string, number> = sorted;
const set: Set<number> = new SortedSet(map.values());
console.log(JSON.stringify([...set]));

export function neverCalled(): void {
  sorted[Symbol.dispose]();

  // @ts-expect-error A value of the wrong type.
  sorted.set('plum', 'four');

  // @ts-expect-error An object key needs an order.
  new SortedMap<{ id: number }, string>();
  new SortedMap<{ id: number }, string>([], { by: (key) => key.id });
  new SortedMap<{ id: number }, string>([], { compare: (a, b) => a.id - b.id });
  new SortedSet<{ id: number }>([], (a, b) => a.id - b.id);
}
