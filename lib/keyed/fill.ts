// Filling a new container as the constructors of `Map` and `Set` do: through its own method, which
// a subclass may have replaced.

import { checkedIterable, checkFunction, isObject } from '../checks.js';
import { argumentError } from '../errors.js';

type Adder = (this: object, key: unknown, value?: unknown) => unknown;

function adderOf(container: object, name: string): Adder {
  const adder: unknown = Reflect.get(container, name);
  checkFunction(adder, `\`${name}\``);
  return adder as Adder;
}

/** Calls `use` for each entry. An entry is any object with a 0 and a 1. */
export function forEachEntry(entries: unknown, use: (key: unknown, value: unknown) => void): void {
  for (const entry of checkedIterable(entries as Iterable<unknown>, 'The entries')) {
    if (!isObject(entry)) throw argumentError('Each entry', 'a [key, value] pair', entry);
    use((entry as unknown[])[0], (entry as unknown[])[1]);
  }
}

export function fillWithEntries(container: object, adderName: string, entries: unknown): void {
  if (entries === undefined || entries === null) return;
  const adder = adderOf(container, adderName);
  forEachEntry(entries, (key, value) => adder.call(container, key, value));
}

export function fillWithKeys(container: object, keys: unknown): void {
  if (keys === undefined || keys === null) return;
  const adder = adderOf(container, 'add');
  for (const key of checkedIterable(keys as Iterable<unknown>, 'The keys')) {
    adder.call(container, key);
  }
}
