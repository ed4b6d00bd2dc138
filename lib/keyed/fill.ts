// Filling a new container as the constructors of `Map` and `Set` do: through its own method, which
// a subclass may have replaced.

import { checkedIterable, checkFunction, isObject } from '../checks.js';
import { argumentError } from '../errors.js';

type Adder = (this: object, key: unknown, value?: unknown) => unknown;

/** Passes each element to `add`. */
export type Feed = (add: (key: unknown, value?: unknown) => void) => void;

/** A faster way to do what calling `method` for each element would. */
export interface Shortcut {
  readonly method: unknown;
  load(container: object, feed: Feed): void;
}

function fill(container: object, name: string, shortcut: Shortcut | undefined, feed: Feed): void {
  const adder = Reflect.get(container, name) as Adder;
  checkFunction(adder, `\`${name}\``);
  if (adder === shortcut?.method) shortcut.load(container, feed);
  else feed((...parts) => adder.apply(container, parts));
}

/** Calls `use` for each entry. An entry is any object with a 0 and a 1. */
export function forEachEntry(entries: unknown, use: (key: unknown, value: unknown) => void): void {
  for (const entry of checkedIterable(entries as Iterable<unknown>, 'The entries')) {
    if (!isObject(entry)) throw argumentError('Each entry', 'a [key, value] pair', entry);
    use((entry as unknown[])[0], (entry as unknown[])[1]);
  }
}

export function fillWithEntries(
  container: object,
  adderName: string,
  entries: unknown,
  shortcut?: Shortcut,
): void {
  if (entries === undefined || entries === null) return;
  fill(container, adderName, shortcut, (add) => forEachEntry(entries, add));
}

export function fillWithItems(
  container: object,
  adderName: string,
  items: unknown,
  what: string,
  shortcut?: Shortcut,
): void {
  if (items === undefined || items === null) return;
  fill(container, adderName, shortcut, (add) => {
    for (const item of checkedIterable(items as Iterable<unknown>, what)) add(item);
  });
}

export function fillWithKeys(container: object, keys: unknown, shortcut?: Shortcut): void {
  fillWithItems(container, 'add', keys, 'The keys', shortcut);
}
