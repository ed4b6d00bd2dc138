/** Where some iterators left off. It moves with the elements around it. */
export class Anchor {
  holders = 0;
  /** Set once it has run into another. */
  mergedInto: Anchor | undefined = undefined;
  /** The longest chain of those that lead to it. */
  depth = 0;

  constructor(public place: number) {}
}

/** An iterator that is under way. */
export interface Walker {
  readonly place: number;
  /** Hands it the anchor that it must go on from. */
  takeAnchor(anchor: Anchor): void;
}

/** Beyond this many, most have been abandoned. */
const MAX_WALKERS = 16;

/**
 * Keeps a sequence's iterators right through its changes. An iterator costs nothing until the first
 * change; then it is tied to an anchor. Nobody says when an iterator is abandoned, so those in one
 * place share an anchor, and memory stays bounded by the sequence's size.
 */
export class Anchors {
  private readonly walkers: Walker[] = [];
  private readonly byPlace = new Map<number, Anchor>();
  /** No anchor lies outside these. */
  private lowest = Infinity;
  private highest = -Infinity;

  get isIdle(): boolean {
    return this.walkers.length === 0 && this.byPlace.size === 0;
  }

  enrol(walker: Walker): void {
    if (this.walkers.length === MAX_WALKERS) this.anchorAll();
    this.walkers.push(walker);
  }

  withdraw(walker: Walker): void {
    const last = this.walkers.pop();
    if (last !== undefined && last !== walker) this.walkers[this.walkers.indexOf(walker)] = last;
  }

  /** Lets go of an anchor, and returns the place where it lies now. */
  release(held: Anchor): number {
    let anchor = held;
    while (anchor.mergedInto !== undefined) anchor = anchor.mergedInto;
    if (--anchor.holders === 0) this.byPlace.delete(anchor.place);
    return anchor.place;
  }

  /** Takes up the anchor in a place. It must be dropped again, unless it will never need to move. */
  lift(place: number): Anchor | undefined {
    this.anchorAll();
    const anchor = this.byPlace.get(place);
    if (anchor !== undefined) this.byPlace.delete(place);
    return anchor;
  }

  /** The same for all in `[from, to]`, in time linear in that span or their number, whichever is less. */
  liftAll(from: number, to: number): Anchor[] {
    this.anchorAll();
    const { byPlace } = this;
    const first = Math.max(from, this.lowest);
    const last = Math.min(to, this.highest);
    const lifted: Anchor[] = [];
    if (first > last) return lifted;
    if (first === this.lowest) this.lowest = last + 1;
    if (last === this.highest) this.highest = first - 1;
    const take = (place: number): void => {
      const anchor = place >= first && place <= last ? this.lift(place) : undefined;
      if (anchor !== undefined) lifted.push(anchor);
    };
    if (last - first < byPlace.size) for (let place = first; place <= last; place++) take(place);
    else for (const place of byPlace.keys()) take(place);
    return lifted;
  }

  drop(anchor: Anchor, place: number): void {
    const other = this.byPlace.get(place);
    // The deeper one survives, or a paused iterator could come to hold a chain without end.
    const kept = other !== undefined && other.depth >= anchor.depth ? other : anchor;
    const merged = kept === anchor ? other : anchor;
    if (merged !== undefined) {
      merged.mergedInto = kept;
      kept.holders += merged.holders;
      kept.depth = Math.max(kept.depth, merged.depth + 1);
    }
    this.byPlace.set((kept.place = place), kept);
    this.lowest = Math.min(this.lowest, place);
    this.highest = Math.max(this.highest, place);
  }

  private anchorAll(): void {
    for (let walker; (walker = this.walkers.pop()) !== undefined;) {
      const { place } = walker;
      let anchor = this.byPlace.get(place);
      if (anchor === undefined) this.drop((anchor = new Anchor(place)), place);
      anchor.holders++;
      walker.takeAnchor(anchor);
    }
  }
}
