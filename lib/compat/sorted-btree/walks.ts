// Going through a BTree's pairs, by iterator or by callback. Both are live.

import { inheritFromIterator } from '../../builtins.js';
import { isObject } from '../../checks.js';
import { receiverError } from '../../errors.js';
import { collect } from '../../keyed/iterator.js';
import { Span, type Step } from '../../stores/span.js';
import { UPPER } from '../../stores/store.js';
import { ENTRIES } from '../../stores/walk.js';
import { followLink, LINK, linkTo } from '../link.js';
import type { PeerStore } from '../peer-store.js';
import { PeerWalk } from '../peer-walk.js';
import type { EditRangeResult, Visitor } from './interfaces.js';

export function pairOf(key: unknown, value: unknown, reused: unknown[] | undefined): unknown[] {
  if (reused === undefined) return [key, value];
  reused[0] = key;
  reused[1] = value;
  return reused;
}

/** Like sorted-btree's own, it finds its first element as it is made. */
export class PairIterator<T> implements IterableIterator<T> {
  readonly [LINK] = linkTo(this);
  readonly #walk: PeerWalk;
  readonly #reused: unknown[] | undefined;

  constructor(contents: PeerStore, rank: number, step: Step, part: number, reused?: unknown[]) {
    this.#walk = new PeerWalk(contents, step, part);
    this.#walk.startAt(rank);
    this.#walk.isAhead = this.#walk.advance();
    this.#reused = reused;
  }

  static {
    inheritFromIterator(this.prototype);
  }

  next(): IteratorResult<T, undefined> {
    if (!isObject(this) || !(#walk in this)) return nextBehindProxy(this);
    const walk = this.#walk;
    const done = !(walk.isAhead === true ? walk.resume(0) : walk.advance());
    walk.isAhead = false;
    // One result literal, which the optimizer can then do without.
    return { done, value: done ? undefined : this.#read(walk) } as IteratorResult<T, undefined>;
  }

  [Symbol.iterator](): this {
    return this;
  }

  #read(walk: PeerWalk): unknown {
    const reused = this.#reused;
    return reused === undefined ? walk.read() : pairOf(walk.key(), walk.value(), reused);
  }
}

function nextBehindProxy<T>(proxy: unknown): IteratorResult<T, undefined> {
  const iterator = followLink(proxy, PairIterator<T>);
  if (iterator === undefined) throw receiverError('an iterator of a BTree', proxy);
  return iterator.next();
}

/** The pairs from a rank up to a key. A walk only goes on, so only that end is measured again. */
export class Stretch extends Span {
  readonly first: number;

  constructor(
    private readonly contents: PeerStore,
    low: unknown,
    private readonly high: unknown,
    private readonly includeHigh: unknown,
  ) {
    super(contents.store);
    this.first = contents.bound(low, 0);
    this.store = contents.store; // the key's `valueOf` may have converted it
  }

  get count(): number {
    return Math.max(this.resolve().to - this.first, 0);
  }

  protected measure(): [number, number] {
    const to = this.contents.bound(this.high, this.includeHigh === true ? UPPER : 0);
    return [0, Math.min(to, this.store.size)];
  }
}

/** Up to `most` of the elements of a stretch, or of all. */
export function toArray<T>(contents: PeerStore, part: number, most = Infinity, stretch?: Stretch) {
  let count = stretch?.count ?? contents.store.size;
  if (most < count) count = Math.max(Math.floor(most), 0);
  const walk = new PeerWalk(contents, 1, part);
  walk.startAt(stretch?.first ?? 0);
  return collect<T>(walk, count);
}

/** Returns the first `break`, or else the counter. Heeds `value` and `delete` only if `editing`. */
export function scan<K, V, R>(
  contents: PeerStore,
  stretch: Stretch | undefined,
  editing: boolean,
  visit: Visitor<K, V, EditRangeResult<V, R> | void> | undefined,
  counter: number,
): R | number {
  if (visit === undefined) return counter + (stretch?.count ?? contents.store.size);
  const walk = new PeerWalk(contents, 1, ENTRIES, stretch);
  for (walk.startAt(stretch?.first ?? 0); walk.advance();) {
    const result = visit(walk.key() as K, walk.value() as V, counter++);
    if (!result) continue;
    const stop = result.break;
    if (editing && result.delete) walk.erase();
    else if (editing && Object.hasOwn(result, 'value')) walk.write(result.value);
    if (stop !== undefined) return stop;
  }
  return counter;
}
