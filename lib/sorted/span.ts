import { UPPER } from '../bridge/layout.js';
import { NativeStore } from '../bridge/native-store.js';
import type { Store } from '../bridge/store.js';
import { rankOf } from '../bridge/tree.js';
import { scratch } from '../bridge/window.js';
import { checkOptions } from '../checks.js';
import { argumentError, typeError } from '../errors.js';
import { Span } from '../keyed/span.js';

const BOUND_NAMES = ['gt', 'gte', 'lt', 'lte', 'prefix'] as const;

type SortKeyBounds = Record<(typeof BOUND_NAMES)[number], unknown>;

/** Stands for a bound that was not given. */
const NONE = Symbol('no bound');

function pinPrefix(store: Store, prefix: unknown, bySortKey: boolean): unknown {
  if (prefix === undefined) return NONE;
  if (!(store instanceof NativeStore) || (store.by !== undefined && !bySortKey)) {
    const message = '`prefix` needs the natural order, or `rangeBy` on a container with `by`';
    throw typeError('ERR_INVALID_ARG_TYPE', message);
  }
  const pinned = store.pin(prefix);
  if (typeof pinned === 'string' || ArrayBuffer.isView(pinned) || Array.isArray(pinned)) {
    return pinned;
  }
  throw argumentError('`prefix`', 'a string, a Uint8Array or an array', prefix);
}

/** The elements whose keys meet every bound. */
export class KeySpan extends Span {
  private readonly bounds: SortKeyBounds;

  constructor(store: Store, bounds: unknown, bySortKey: boolean) {
    super(store);
    checkOptions(bounds, 'The bounds', BOUND_NAMES);
    const { gt, gte, lt, lte, prefix } = bounds as SortKeyBounds;
    const pin = (bound: unknown): unknown =>
      bound === undefined ? NONE : store.pin(bySortKey ? bound : store.sortKeyOf(bound));
    this.bounds = {
      gt: pin(gt),
      gte: pin(gte),
      lt: pin(lt),
      lte: pin(lte),
      prefix: pinPrefix(store, prefix, bySortKey),
    };
    this.resolve();
  }

  protected measure(): [number, number] {
    const { store } = this;
    const { gt, gte, lt, lte, prefix } = this.bounds;
    let from = 0;
    let to = store.size;
    // The lower bounds go last, which leaves the first element ready to read.
    if (lt !== NONE) to = store.bound(lt, 0);
    if (lte !== NONE) to = Math.min(to, store.bound(lte, UPPER));
    if (prefix !== NONE) {
      to = Math.min(to, (store as NativeStore).prefixEnd(prefix));
      from = store.bound(prefix, 0);
    }
    if (gt !== NONE) from = Math.max(from, store.bound(gt, UPPER));
    if (gte !== NONE) from = Math.max(from, store.bound(gte, 0));
    return [from, to];
  }
}

/** Part of another span by position, counted from its end if `reversed`. */
export class SliceSpan extends Span {
  constructor(
    private readonly parent: Span,
    private readonly start: number,
    private readonly end: number,
    private readonly reversed: boolean,
  ) {
    super(parent.store);
  }

  /** Erasing while iterating would otherwise slide ever more elements into the slice. */
  override forIteration(): Span {
    return new ElementSpan(this.resolve());
  }

  protected measure(): [number, number] {
    const { from, to } = this.parent.resolve();
    const clamp = (index: number): number =>
      index < 0 ? Math.max(to - from + index, 0) : Math.min(index, to - from);
    const start = clamp(this.start);
    const end = Math.max(start, clamp(this.end));
    return this.reversed ? [to - end, to - start] : [from + start, from + end];
  }
}

/** From the element that is now first in another span, to the one that is now last. */
class ElementSpan extends Span {
  private readonly ends: [sortKey: unknown, serial: number][];

  constructor({ store, from, to }: Span) {
    super(store);
    this.ends = (from === to ? [] : [from, to - 1]).map((rank) => {
      store.fetch(rank);
      const sortKey = store.markIn?.(scratch, 0) ?? store.sortKeyIn(scratch, 0);
      return [sortKey, store.shape.multi ? store.serialIn(scratch, 0) : 0];
    });
  }

  protected measure(): [number, number] {
    if (this.ends.length === 0) return [0, 0];
    const [first, last] = this.ends.map((end) => this.store.locateVisited(...end));
    return [rankOf(first), last < 0 ? rankOf(last) : last + 1];
  }
}
