// Smaller chunks are cheaper to copy, but their headers fall out of the cache.
const BITS = 10;
const MASK = (1 << BITS) - 1;
const BRANCH_BITS = 7;
const BRANCH_MASK = (1 << BRANCH_BITS) - 1;
const NONE = -1;

/** Fewer objects than this mostly stay in the cache. */
const MOSTLY_CACHED = 2 ** 13;

/** Fewer free slots than this are not worth a thought. */
const FEW = 64;

/** Item 0 is the token of the one table that may write to the chunk. */
type Chunk = unknown[];

/** Copying these sizes a chunk exactly, where growing one would overshoot. */
const [FULL_LEAF, FULL_BRANCH] = [MASK, BRANCH_MASK].map((mask): Chunk =>
  Array.from({ length: mask + 2 }, () => null),
);

/**
 * The values that do not fit in a cell, by number. They stay in JavaScript arrays, where the
 * collector can trace them. The arrays form a tree of three levels that clones share and copy on
 * write, so a value that no clone holds any more is simply garbage.
 */
export class Slots {
  /** How many slots hold a value. */
  live = 0;
  /** Only so that the optimizer keeps the loop in `warm`. */
  stringsWarmed = 0;
  private token = {};
  private unused = 0;
  /** A free slot holds the number of the next. */
  private firstFree = NONE;
  /** Clones share it. Otherwise each clone of a sparse table could be packed for one release. */
  private readonly credit: { releases: number };
  private root: Chunk;

  constructor(source?: Slots) {
    this.credit = source === undefined ? { releases: 0 } : source.credit;
    if (source === undefined) {
      this.root = [this.token, [this.token, [this.token]]];
      return;
    }
    source.token = {};
    this.root = source.root;
    this.live = source.live;
    this.unused = source.unused;
    this.firstFree = source.firstFree;
  }

  get free(): number {
    return this.unused - this.live;
  }

  /** Whether it is time to pack the slots of `size` elements. If so their cost counts as paid. */
  claimPacking(size: number): boolean {
    if (this.free < 3 * size + FEW || this.credit.releases < size) return false;
    this.credit.releases -= size;
    return true;
  }

  get(slot: number): unknown {
    const branch = this.root[(slot >>> (BITS + BRANCH_BITS)) + 1] as Chunk;
    return (branch[((slot >>> BITS) & BRANCH_MASK) + 1] as Chunk)[(slot & MASK) + 1];
  }

  /** Starts loading values that are about to be read, by asking for the type of each. */
  warm(values: unknown[]): void {
    if (this.live < MOSTLY_CACHED) return;
    let strings = 0;
    for (let i = 0; i < values.length; i++) if (typeof values[i] === 'string') strings++;
    this.stringsWarmed = strings;
  }

  add(value: unknown): number {
    const reused = this.firstFree !== NONE;
    const slot = reused ? this.firstFree : this.unused;
    const leaf = this.writableLeaf(slot);
    const index = (slot & MASK) + 1;
    if (reused) this.firstFree = leaf[index] as number;
    else this.unused++;
    leaf[index] = value;
    this.live++;
    return slot;
  }

  replace(slot: number, value: unknown): void {
    this.writableLeaf(slot)[(slot & MASK) + 1] = value;
  }

  release(slot: number): void {
    this.writableLeaf(slot)[(slot & MASK) + 1] = this.firstFree;
    this.firstFree = slot;
    this.live--;
    this.credit.releases++;
  }

  private writableLeaf(slot: number): Chunk {
    if (this.root[0] !== this.token) this.root = this.copy(this.root);
    const branch = this.writableChild(this.root, (slot >>> (BITS + BRANCH_BITS)) + 1, FULL_BRANCH);
    return this.writableChild(branch, ((slot >>> BITS) & BRANCH_MASK) + 1, FULL_LEAF);
  }

  private writableChild(parent: Chunk, index: number, blank: Chunk): Chunk {
    const child = index < parent.length ? (parent[index] as Chunk | null) : null;
    if (child !== null && child[0] === this.token) return child;
    return (parent[index] = this.copy(child ?? blank));
  }

  private copy(chunk: Chunk): Chunk {
    const copy = chunk.slice();
    copy[0] = this.token;
    return copy;
  }
}
