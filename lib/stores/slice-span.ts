import { Span } from './span.js';
import { rankOf } from './store.js';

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

  override hasStrayBound(): boolean {
    return this.parent.hasStrayBound();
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
  private readonly ends: [mark: unknown, serial: number][];

  constructor({ store, from, to }: Span) {
    super(store);
    this.ends = (from === to ? [] : [from, to - 1]).map((rank) => store.markAt(rank));
  }

  protected measure(): [number, number] {
    if (this.ends.length === 0) return [0, 0];
    const [first, last] = this.ends.map((end) => this.store.locateVisited(...end));
    return [rankOf(first), last < 0 ? rankOf(last) : last + 1];
  }
}
