import { type Compare, type ParsedOrder, unorderedAnswer } from '../keys/order.js';
import { CHUNK, writeAbsent } from './column-batch.js';
import type { Source } from './column.js';
import {
  COUNT,
  HANDLE,
  KEY,
  PROBE_END,
  PROBE_KEYS,
  PROBE_PATH,
  PROBE_ROWS,
  RANK,
  ROW,
  STATUS,
  STATUS_YES,
  UPPER,
} from './layout.js';
import { answer, operations, u32 } from './mailbox.js';
import type { Shape } from './shape.js';
import { Store } from './store.js';
import { missedAt, rankOf } from './tree.js';
import { scratch } from './window.js';

const { treeInsertAt, treeProbe } = operations;

/** How many searches are using the probe. A comparator may start another. */
let searches = 0;

function copyCell(from: number, to: number): void {
  u32[2 * to] = u32[2 * from];
  u32[2 * to + 1] = u32[2 * from + 1];
}

/**
 * A store ordered by a comparator. Calling JavaScript from C++ is slow, so the tree hands out a
 * node at a time, this class bisects it, and changes go by rank. No answer that the comparator
 * gives can therefore damage the tree.
 */
export class CompareStore extends Store {
  constructor(
    shape: Shape,
    private readonly compare: Compare,
    /** Makes an order of an answer that is not an ordinary number, or throws. */
    private readonly settle: (answer: unknown, a: unknown, b: unknown) => number = unorderedAnswer,
  ) {
    super(shape);
  }

  get order(): ParsedOrder {
    return { by: undefined, compare: this.compare };
  }

  emptyLike(): CompareStore {
    return new CompareStore(this.shape, this.compare, this.settle);
  }

  sortKeyOf(key: unknown): unknown {
    return key;
  }

  pin(key: unknown): unknown {
    return key;
  }

  /** Calls the comparator once, outside any search. */
  compareKeys(a: unknown, b: unknown): number {
    const { compare } = this;
    this.busy++;
    try {
      const order = compare(a, b);
      return typeof order === 'number' && order === order ? order : this.settle(order, a, b);
    } finally {
      this.busy--;
    }
  }

  sameKey(a: unknown, b: unknown): boolean {
    return this.compareKeys(a, b) === 0;
  }

  find(key: unknown): boolean {
    const rank = this.seek(key, 0);
    if (rank < 0) return false;
    if (this.shape.multi) {
      this.fetch(rank);
      copyCell(scratch.rows, ROW);
    }
    return true;
  }

  seek(key: unknown, flags: number): number {
    if (this.size === 0) return missedAt(0);
    const outer = searches === 0 ? undefined : u32.slice(PROBE_PATH, PROBE_END);
    searches++;
    this.busy++;
    try {
      return this.descend(key, (flags & UPPER) !== 0);
    } finally {
      this.busy--;
      searches--;
      if (outer !== undefined) u32.set(outer, PROBE_PATH);
    }
  }

  put(key: unknown, _key: unknown, value: unknown, overwrite: boolean): boolean {
    const result = this.insert(key, key, value);
    if (result >= 0 && overwrite && this.shape.hasValues) {
      this.fetch(result);
      this.writeValue(scratch, 0, value);
    }
    return result < 0;
  }

  insert(key: unknown, _key: unknown, value: unknown): number {
    this.checkIdle();
    const result = this.seek(key, this.shape.multi ? UPPER : 0);
    if (result < 0) this.insertAt(rankOf(result), key, value);
    return result;
  }

  remove(key: unknown): boolean {
    this.checkIdle();
    const rank = this.seek(key, 0);
    if (rank >= 0) this.eraseRanks(rank, rank + 1);
    return rank >= 0;
  }

  lookUpAll(keys: Source, use: (first: number, count: number) => void): void {
    for (let i = 0; i < keys.length; i++) {
      if (!this.find(keys.items[i])) writeAbsent(CHUNK);
      else if (this.shape.hasValues) copyCell(ROW, CHUNK);
      else this.writeCell(CHUNK, true);
      use(i, 1);
    }
  }

  /** Inserts without asking the comparator. */
  insertAt(rank: number, key: unknown, value: unknown): void {
    this.ensureHandle();
    const keySlot = this.writeCell(KEY, key);
    const valueSlot = this.stageRow(value);
    this.address(HANDLE);
    u32[RANK] = rank;
    treeInsertAt();
    if (u32[STATUS] !== STATUS_YES) throw this.abandon(keySlot, valueSlot);
    this.resized(1);
  }

  /** Each separator is the first key to its right. A unique key that is found leaves its value in `ROW`. */
  private descend(key: unknown, upper: boolean): number {
    const { compare } = this;
    const { multi, width } = this.shape;
    let matched = false;
    for (let depth = 0; ; depth++) {
      this.address(HANDLE);
      u32[COUNT] = depth;
      treeProbe();
      const isLeaf = answer();
      const firstRank = u32[RANK];
      let low = 0;
      let high = u32[COUNT];
      while (low < high) {
        const middle = (low + high) >> 1;
        const stored = this.readCell(PROBE_KEYS + middle);
        let order = compare(stored, key) as number;
        if (typeof order !== 'number' || order !== order) order = this.settle(order, stored, key);
        if (order < 0 || (order === 0 && upper)) low = middle + 1;
        else if (order > 0 || multi) {
          matched ||= order === 0;
          high = middle;
        } else if (isLeaf) {
          copyCell(PROBE_ROWS + middle * width, ROW);
          return firstRank + middle;
        } else low = high = middle + 1;
      }
      if (isLeaf) return matched ? firstRank + low : missedAt(firstRank + low);
      u32[PROBE_PATH + depth] = low;
    }
  }
}
