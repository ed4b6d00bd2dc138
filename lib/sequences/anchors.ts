import { END } from '../bridge/native-list.js';

/** The last node that some iterators visited, kept on a node that is still in the list. */
export class Anchor {
  holders = 0;
  /** Set once it has run into another. */
  mergedInto: Anchor | undefined = undefined;

  constructor(public node: number) {}
}

/** An iterator that is under way. */
export interface Drifter {
  readonly node: number;
  /** Hands it the anchor that it must go on from. */
  moor(anchor: Anchor): void;
}

/** Beyond this many, most have been abandoned. */
const MAX_DRIFTERS = 16;

/**
 * Keeps a list's iterators right when the node that one stands on is erased. An iterator costs
 * nothing until the first erase; then it is tied to an anchor, which falls back to the node before.
 * Nobody says when an iterator is abandoned, so those on one node share an anchor, and memory stays
 * bounded by the list's size.
 */
export class Anchors {
  private readonly drifters: Drifter[] = [];
  private readonly byNode = new Map<number, Anchor>();

  get isIdle(): boolean {
    return this.drifters.length === 0 && this.byNode.size === 0;
  }

  enrol(drifter: Drifter): void {
    if (this.drifters.length === MAX_DRIFTERS) this.moorAll();
    this.drifters.push(drifter);
  }

  withdraw(drifter: Drifter): void {
    const last = this.drifters.pop();
    if (last !== undefined && last !== drifter)
      this.drifters[this.drifters.indexOf(drifter)] = last;
  }

  /** Lets go of an anchor, and returns the node where it lies now. */
  weigh(held: Anchor): number {
    let anchor = held;
    while (anchor.mergedInto !== undefined) anchor = anchor.mergedInto;
    if (--anchor.holders === 0) this.byNode.delete(anchor.node);
    return anchor.node;
  }

  erasing(node: number, preceding: number): void {
    this.moorAll();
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
    this.moorAll();
    for (const anchor of this.byNode.values()) anchor.node = END;
    this.byNode.clear();
  }

  private moorAll(): void {
    for (let drifter; (drifter = this.drifters.pop()) !== undefined;) {
      const anchor = this.byNode.get(drifter.node) ?? new Anchor(drifter.node);
      this.byNode.set(drifter.node, anchor);
      anchor.holders++;
      drifter.moor(anchor);
    }
  }
}
