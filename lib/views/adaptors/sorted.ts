import { RANDOM_ACCESS, SINGLE_PASS } from '../../cursors/traits.js';
import type { ParsedOrder } from '../../keys/order.js';
import { arrangement, sortElements } from '../order.js';
import { append, END, type Pass } from '../pass.js';
import { ArrayPass } from '../sources/indexed.js';
import { Track, type OrEnd } from '../track.js';

interface Rank {
  /** The source's positions, in the order that they had when this walk began. */
  readonly positions: readonly unknown[];
  readonly index: number;
}

function rank(positions: readonly unknown[], index: number): OrEnd<Rank> {
  return index >= 0 && index < positions.length ? { positions, index } : END;
}

/** Each walk sorts anew, as nothing tells it whether an array has changed since the last. */
export class Sorted extends Track<Rank> {
  constructor(
    private readonly source: Track,
    private readonly order: ParsedOrder,
  ) {
    super(source);
    source.checkFinite();
    this.ranked = source.traversal > SINGLE_PASS;
    if (this.ranked) this.traversal = RANDOM_ACCESS;
  }

  first(): OrEnd<Rank> {
    return rank(this.arrange(), 0);
  }

  last(): OrEnd<Rank> {
    const positions = this.arrange();
    return rank(positions, positions.length - 1);
  }

  next(position: Rank): OrEnd<Rank> {
    return this.jump(position, 1);
  }

  prev(position: Rank): OrEnd<Rank> {
    return this.jump(position, -1);
  }

  override jump({ positions, index }: Rank, steps: number): OrEnd<Rank> {
    return rank(positions, index + steps);
  }

  read({ positions, index }: Rank): unknown {
    return this.source.read(positions[index]);
  }

  override write({ positions, index }: Rank, value: unknown): void {
    this.source.write(positions[index], value);
  }

  override same(a: Rank, b: Rank): boolean {
    return a.index === b.index;
  }

  override valid({ positions, index }: Rank): boolean {
    return this.source.valid(positions[index]);
  }

  override index({ index }: Rank): number {
    return index;
  }

  override size(): number {
    return this.source.size();
  }

  override pass(): Pass {
    return new ArrayPass(this.toArray());
  }

  override backwardPass(): Pass {
    return new ArrayPass(this.toArray().reverse());
  }

  override toArray(): unknown[] {
    return sortElements(this.source.toArray(), this.order);
  }

  private arrange(): unknown[] {
    const { source } = this;
    source.checkFitsArray();
    const positions: unknown[] = [];
    const elements: unknown[] = [];
    for (let place = source.first(); place !== END; place = source.next(place)) {
      append(elements, source.read(place));
      positions.push(source.copy(place));
    }
    return Array.from(arrangement(elements, this.order), (index) => positions[index]);
  }
}
