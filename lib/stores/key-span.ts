import { HIGH_PREFIX, HIGH_UPPER, prefixEnd, readBetween } from '../bridge/tree.js';
import { FIRST_BATCH, SMALL_BATCH, type Window } from '../bridge/window.js';
import { checkOptions } from '../checks.js';
import { argumentError, typeError } from '../errors.js';
import { kindOf } from '../keys/compare-keys.js';
import { copyKey, mostBytes } from '../keys/key-copy.js';
import type { Key } from '../keys/key.js';
import { Span } from './span.js';
import { BACKWARD, UPPER } from './store.js';
import type { TreeStore } from './tree-store.js';

const BOUND_NAMES = ['gt', 'gte', 'lt', 'lte', 'prefix'] as const;

/** A sort key, or `undefined` for a bound that was not given. */
type Bound = Key | undefined;

/** Two bounds of up to this many bytes cross together. */
const SHORT_BOUND = 2 ** 16;

/** As `checkOptions`, which would cost a short range a third of its time. */
function checkBounds(bounds: unknown): void {
  let isKnown = typeof bounds === 'object' && bounds !== null;
  for (const name in bounds as object) {
    isKnown &&=
      name === 'gte' || name === 'lt' || name === 'gt' || name === 'lte' || name === 'prefix';
  }
  if (!isKnown) checkOptions(bounds, 'The bounds', BOUND_NAMES);
}

function pin(store: TreeStore, bound: unknown, bySortKey: boolean): Bound {
  if (bound === undefined) return bound;
  if (!bySortKey) return store.pin(store.sortKeyOf(bound)) as Key;
  return typeof bound === 'number' ? bound : copyKey(bound); // `by` is not to blame for this one
}

function pinPrefix(store: TreeStore, prefix: unknown, bySortKey: boolean): Key {
  if (store.shape.opaque || (store.by !== undefined && !bySortKey)) {
    const message = '`prefix` needs the natural order, or `rangeBy` on a container with `by`';
    throw typeError('ERR_INVALID_ARG_TYPE', message);
  }
  const pinned = copyKey(prefix);
  if (typeof pinned === 'string' || ArrayBuffer.isView(pinned) || Array.isArray(pinned)) {
    return pinned;
  }
  throw argumentError('`prefix`', 'a string, a Uint8Array or an array', prefix);
}

/** The elements whose keys meet every bound. */
export class KeySpan extends Span {
  declare store: TreeStore;
  /** One bound for each side, and how `readBetween` is to take them. */
  private readonly low: Bound;
  private readonly high: Bound;
  private readonly flags: number = 0;
  /** Any bounds beyond those. */
  private readonly rest: KeySpan | undefined;
  private readonly readsByKeys: boolean;

  /** The span that a user asked for. Bounds that are no keys throw here, not in its loop. */
  static of(store: TreeStore, bounds: unknown, bySortKey: boolean): KeySpan {
    checkBounds(bounds);
    const given = bounds as Record<(typeof BOUND_NAMES)[number], unknown>;
    let gt = pin(store, given.gt, bySortKey);
    let gte = pin(store, given.gte, bySortKey);
    let lt = pin(store, given.lt, bySortKey);
    let lte = pin(store, given.lte, bySortKey);
    // From here on they speak of position.
    if (store.direction.descending) [gt, gte, lt, lte] = [lt, lte, gt, gte];
    const { prefix } = given;
    let span: KeySpan | undefined;
    if (prefix !== undefined) {
      const pinned = pinPrefix(store, prefix, bySortKey);
      span = new KeySpan(store, pinned, pinned, HIGH_PREFIX, undefined);
      if (gt === undefined && gte === undefined && lt === undefined && lte === undefined)
        return span;
    }
    if ((gt !== undefined && gte !== undefined) || (lt !== undefined && lte !== undefined)) {
      span = new KeySpan(store, gte, lt, 0, span);
    }
    const flags = (gt === undefined ? 0 : UPPER) | (lte === undefined ? 0 : HIGH_UPPER);
    return new KeySpan(
      store,
      gt === undefined ? gte : gt,
      lte === undefined ? lt : lte,
      flags,
      span,
    );
  }

  private constructor(store: TreeStore, low: Bound, high: Bound, flags: number, rest?: KeySpan) {
    super(store);
    this.low = low;
    this.high = high;
    this.flags = flags;
    this.rest = rest;
    this.readsByKeys = rest === undefined && !store.shape.opaque && isShort(low) && isShort(high);
    if (!this.readsByKeys) this.resolve();
  }

  override readFirst(window: Window, flags: number): boolean | undefined {
    const { store, low, high } = this;
    if (!this.readsByKeys) return undefined;
    // A loop with no bound ahead of it mostly ends in a `break`, and one over a prefix often does.
    const isOpen = (flags & BACKWARD ? low : high) === undefined;
    const count = isOpen ? FIRST_BATCH : this.flags & HIGH_PREFIX ? 2 * FIRST_BATCH : SMALL_BATCH;
    return readBetween(store, window, low, high, count, flags | this.flags);
  }

  override hasStrayBound(): boolean {
    const { store, low, high, from, to } = this;
    // Only the comparator knows which kinds of key it can order, and whether NaN is among them.
    if (store.shape.opaque) return false;
    return (
      isStray(store, low, from) || isStray(store, high, to) || this.rest?.hasStrayBound() === true
    );
  }

  protected measure(): [number, number] {
    const { store, low, high, flags } = this;
    let { from, to } = this.rest?.resolve() ?? { from: 0, to: store.size };
    if (flags & HIGH_PREFIX && store.direction.descending) {
      to = store.bound(high, UPPER);
      return [prefixEnd(store, high as Key), to];
    }
    if (flags & HIGH_PREFIX) to = prefixEnd(store, high as Key);
    else if (high !== undefined) to = Math.min(to, store.bound(high, flags & HIGH_UPPER && UPPER));
    // The lower bound goes last, which leaves the first element ready to read.
    if (low !== undefined) from = Math.max(from, store.bound(low, flags & UPPER));
    return [from, to];
  }
}

/** Whether no key is of the bound's kind, or it is a NaN that is no key. `near` is about its rank. */
function isStray(store: TreeStore, bound: Bound, near: number): boolean {
  if (bound === undefined) return false;
  if (bound !== bound) return !store.find(bound);
  const isAkin = (rank: number): boolean =>
    rank >= 0 && rank < store.size && kindOf(store.sortKeyAt(rank) as Key) === kindOf(bound);
  if (isAkin(Math.min(near, store.size - 1))) return false;
  // The keys of one kind stand together, so if there are any then one is beside the bound.
  const rank = store.bound(bound, 0);
  return !isAkin(rank) && !isAkin(rank - 1);
}

function isShort(bound: Bound): boolean {
  return typeof bound === 'number' || bound === undefined || mostBytes(bound) <= SHORT_BOUND;
}
