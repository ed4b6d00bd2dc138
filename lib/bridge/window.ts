import type { Key } from '../keys/key.js';
import { textIn } from './cells.js';
import { readKeys } from './key-wire.js';
import * as layout from './layout.js';
import { u32 } from './mailbox.js';

/** From the cell of an element's key to the first of its row, and from each of those to the next. */
export const COLUMN = layout.COLUMN_STRIDE;

/** The sizes of a batch: at the start of a loop, of a small window, and of any. */
export const FIRST_BATCH = 8;
export const SMALL_BATCH = 32;
export const FULL_BATCH = layout.WINDOW_SIZE;

/**
 * A batch of consecutive elements, read in place in the mailbox. Any reader may take a window
 * over, so each checks before every read that `fill` is still the one that it asked for.
 */
export class Window {
  /** How often it has been filled. */
  fill = 0;
  count = 0;
  /** The string keys of the batch, as one. */
  text: string | undefined = undefined;
  /** The keys, if they are neither all numbers nor all strings. */
  decoded: Key[] | undefined = undefined;
  /** The cell of the first element's key. */
  readonly first: number = 0;

  constructor(readonly id: number) {
    this.first = layout.WINDOWS + id * layout.WINDOW_STRIDE;
  }

  /** Makes this the window that the next call fills, with up to `count` elements. */
  request(count: number): void {
    this.fill++;
    u32[layout.WINDOW] = this.id;
    u32[layout.COUNT] = count;
  }

  /** Takes the keys that that call wrote and returned. */
  receive(text: string | undefined): void {
    this.count = u32[layout.COUNT];
    const isWire = u32[layout.KEY_FORM] === layout.FORM_WIRE;
    this.text = isWire ? undefined : text;
    this.decoded = isWire ? readKeys(this.count, text) : undefined;
  }

  /** The natively compared key whose cell is no ordinary number. */
  keyAt(at: number): Key {
    const { decoded, text } = this;
    if (decoded !== undefined) return decoded[at - this.first];
    return text === undefined ? NaN : textIn(text, at);
  }
}

const windows = Array.from({ length: layout.WINDOW_COUNT }, (_, id) => new Window(id));

/** For one element at a time, so that look-ups inside a loop leave the loop's batch alone. */
export const scratch = windows[0];

// Small batches take turns in one half, so that short loops leave a long one around them alone.
const HALF = layout.WINDOW_COUNT / 2;
const lastTaken = { small: 0, large: 0 };

/** The window for a batch of `count`. A reader keeps its `own` where that will do. */
export function windowFor(count: number, own: Window | undefined): Window {
  if (count === 1) return scratch;
  const isSmall = count <= SMALL_BATCH;
  if (own !== undefined && own.id >= (isSmall ? 1 : HALF)) return own;
  if (isSmall)
    return windows[(lastTaken.small = lastTaken.small < HALF - 1 ? lastTaken.small + 1 : 1)];
  return windows[HALF + (lastTaken.large = (lastTaken.large + 1) % HALF)];
}

/** The size of the batch that follows one which was read to its end. */
export function grown(count: number): number {
  return Math.min(4 * count, FULL_BATCH);
}
