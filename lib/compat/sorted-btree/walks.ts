// Going through a BTree's pairs, by iterator or by callback. Both are live.

import { UPPER } from '../../bridge/layout.js';
import { inheritFromIterator } from '../../builtins.js';
import { ENTRIES, KEYS, type Part } from '../../keyed/iterator.js';
import type { Step } from '../../keyed/position.js';
import type { PeerStore } from '../peer-store.js';
import { Place } from '../place.js';
import type { EditRangeResult, Visitor } from './interfaces.js';

export function pairOf(key: unknown, value: unknown, reused: unknown[] | undefined): unknown[] {
  if (reused === undefined) return [key, value];
  reused[0] = key;
  reused[1] = value;
  return reused;
}

export class PairIterator<T> implements IterableIterator<T> {
  readonly #place: Place;
  readonly #step: Step;
  readonly #part: Part;
  readonly #reused: unknown[] | undefined;
  #started = false;

  constructor(place: Place, step: Step, part: Part, reused?: unknown[]) {
    this.#place = place;
    this.#step = step;
    this.#part = part;
    this.#reused = reused;
  }

  static {
    inheritFromIterator(this.prototype);
  }

  next(): IteratorResult<T, undefined> {
    const place = this.#place;
    if (!place.ended && (this.#started || !place.sync())) place.step(this.#step);
    this.#started = true;
    // One result literal, which the optimizer can then do without.
    const done = place.ended;
    return { done, value: done ? undefined : this.#read() } as IteratorResult<T, undefined>;
  }

  [Symbol.iterator](): this {
    return this;
  }

  #read(): unknown {
    const place = this.#place;
    const part = this.#part;
    if (part === KEYS) return place.key;
    return part === ENTRIES ? pairOf(place.key, place.value(), this.#reused) : place.value();
  }
}

/** The first rank of a range, and how to find the rank after its last. */
export type Stretch = readonly [from: number, to: () => number];

export const EVERYTHING: Stretch = [0, () => Infinity];

export function between(
  contents: PeerStore,
  low: unknown,
  high: unknown,
  includeHigh: unknown,
): Stretch {
  return [contents.bound(low, 0), () => contents.bound(high, includeHigh === true ? UPPER : 0)];
}

export function countOf(contents: PeerStore, [from, to]: Stretch): number {
  return Math.max(Math.min(to(), contents.store.size) - from, 0);
}

export function collect<T>(
  contents: PeerStore,
  stretch: Stretch,
  part: Part,
  most = Infinity,
): T[] {
  let count = countOf(contents, stretch);
  if (most < count) count = Math.floor(most);
  const pairs = new PairIterator<T>(new Place(contents, stretch[0]), 1, part);
  const items: T[] = [];
  while (items.length < count) items.push(pairs.next().value as T);
  return items;
}

/** Returns the first `break`, or else the counter. Heeds `value` and `delete` only if `editing`. */
export function scan<K, V, R>(
  contents: PeerStore,
  stretch: Stretch,
  editing: boolean,
  visit: Visitor<K, V, EditRangeResult<V, R> | void> | undefined,
  counter: number,
): R | number {
  if (visit === undefined) return counter + countOf(contents, stretch);
  const [from, to] = stretch;
  let end = to();
  const place = new Place(contents, from);
  while (!place.ended && place.rank < end) {
    const { epoch } = contents.store;
    const result = visit(place.key as K, place.value() as V, counter++);
    if (contents.store.epoch !== epoch) end = to();
    const editable = editing && result && place.sync();
    if (editable && result.delete) {
      place.erase(1);
      end--;
    } else {
      if (editable && Object.hasOwn(result, 'value')) place.write(result.value);
      place.step(1);
    }
    if (result?.break !== undefined) return result.break;
  }
  return counter;
}
