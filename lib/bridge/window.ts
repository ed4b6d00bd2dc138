import type { Key } from '../keys/key.js';
import { readKeys } from './key-wire.js';
import {
  COUNT,
  FORM_NUMBER,
  KEY_FORM,
  START,
  WINDOW,
  WINDOW_COUNT,
  WINDOW_ROWS,
  WINDOW_STRIDE,
  WINDOWS,
} from './layout.js';
import { u32 } from './mailbox.js';

/**
 * A batch of consecutive elements, read in place in the mailbox. Any reader may take a window
 * over, so each checks `version` before every read.
 */
export class Window {
  /** Names one state of one container. No container has a negative version. */
  version = -1;
  /** The rank at index 0. */
  start = 0;
  /** The indices from `first` up to `count` hold elements. */
  first = 0;
  count = 0;
  /** How often it has been filled or cut. */
  fills = 0;
  /** The sort keys, unless they are cells. They must be copied before they are handed out. */
  decoded: Key[] | undefined = undefined;
  /** Where the keys' cells, and the rows, start in `f64`. */
  readonly keys: number = 0;
  readonly rows: number = 0;

  constructor(readonly id: number) {
    this.keys = WINDOWS + id * WINDOW_STRIDE;
    this.rows = this.keys + WINDOW_ROWS;
  }

  /** Makes this the window that the next call fills, with up to `count` elements. */
  request(count: number): void {
    this.version = -1;
    u32[WINDOW] = this.id;
    u32[COUNT] = count;
  }

  /** Takes what that call wrote and returned. */
  receive(version: number, text: string | undefined): void {
    const count = u32[COUNT];
    this.start = u32[START];
    this.first = 0;
    this.count = count;
    this.fills++;
    this.decoded = count === 0 || u32[KEY_FORM] === FORM_NUMBER ? undefined : readKeys(count, text);
    this.version = version;
  }

  /** Goes on showing the elements after the erased one at `index`, or else those before it. */
  cut(index: number, keepAfter: boolean, version: number): void {
    if (keepAfter) {
      this.first = index + 1;
      this.start--;
    } else {
      this.count = index;
    }
    this.fills++;
    this.version = version;
  }
}

const windows = Array.from({ length: WINDOW_COUNT }, (_, id) => new Window(id));

/** For one element at a time, so that look-ups inside a loop leave the loop's batch alone. */
export const scratch = windows[0];

let lastTaken = 0;

/** The batch window that was taken longest ago. */
export function takeWindow(): Window {
  lastTaken = (lastTaken % (WINDOW_COUNT - 1)) + 1;
  return windows[lastTaken];
}

let lastVersion = 0;

/** A version that no window has had. */
export function newVersion(): number {
  return ++lastVersion;
}
