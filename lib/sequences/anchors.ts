import { END } from '../stores/linked-store.js';

/** The last node that some iterators visited, kept on a node that is still in the list. */
export class Anchor {
  holders = 0;
  /** Set once it has run into another. */
  mergedInto: Anchor | undefined = undefined;

  constructor(public node: number) {}
}

/** An iterator that is under way. */
export interface Walker {
  readonly node: number;
  /** Hands it the anchor that it must go on from. */
  takeAnchor(anchor: Anchor): void;
}

/** Beyond this many, most have been abandoned. */
const MAX_WALKERS = 16;

/**
 * Keeps a list's iterators right when the node that one stands on is erased. An iterator costs
 * nothing until the first erase; then it is tied to an anchor, which falls back to the node before.
 * Nobody says when an iterator is abandoned, so those on one node share an anchor, and memory stays
 * bounded by the list's size.
 */
export class Anchors {
  private readonly walkers: Walker[] = [];
  private readonly byNode = new Map<number, Anchor>();

  get isIdle(): boolean {
    return this.walkers.length === 0 && this.byNode.size === 0;
  }

  enrol(walker: Walker): void {
    if (this.walkers.length === MAX_WALKERS) this.anchorAll();
    this.walkers.push(walker);
  }

  withdraw(walker: Walker): void {
    const last = this.walkers.pop();
    if (last !== undefined && last !== walker) this.walkers[this.walkers.indexOf(walker)] = last;
  }

  /** Lets go of an anchor, and returns the node where it lies now. */
  release(held: Anchor): number {
    let anchor = held;
    while (anchor.mergedInto !== undefined) anchor = anchor.mergedInto;
    if (--anchor.holders === 0) this.byNode.delete(anchor.node);
    return anchor.node;
  }

  erasing(node: number, preceding: number): void {
    this.anchorAll();
    const anchor = this.byNode.get(node);
    if (anchor === undefined) return;
    this.byNode.delete(node);
    anchor.node = preceding;
    if (preceding === END) return; // which is never erased
    const other = this.byNode.get(preceding);
    if (other === undefined) {
      this.byNode.set(preceding, anchor);
    } else {
      anchor.mergedInto = other;
      other.holders += anchor.holders;
    }
  }

  clear(): void {
    this.anchorAll();
    for (const anchor of this.byNode.values()) anchor.node = END;
    this.byNode.clear();
  }

  private anchorAll(): void {
    for (let walker; (walker = this.walkers.pop()) !== undefined;) {
      const anchor = this.byNode.get(walker.node) ?? new Anchor(walker.node);
      this.byNode.set(walker.node, anchor);
      anchor.holders++;
      walker.takeAnchor(anchor);
    }
  }
}
