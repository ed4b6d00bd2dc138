import { HAS_VALUES, MULTI, OPAQUE } from './layout.js';

/**
 * How a tree holds keys: as they are, as a sort key with the key in its row, or as cells that only
 * JavaScript can compare.
 */
export type KeyStorage = 'natural' | 'sortKey' | 'opaque';

const NO_COLUMN = -1;

/** What an element's row holds: its value, its key and its serial, each only where needed. */
export class Shape {
  readonly opaque: boolean;
  /** An element is the stored key and the first cell of its row. */
  readonly plainPairs: boolean;
  readonly width: number = 0;
  /** A batch carries serials only for equal keys. */
  readonly batchWidth: number = 0;
  readonly keyColumn: number = NO_COLUMN;
  /** Equal keys are told apart by a number that grows with each insert. */
  readonly serialColumn: number = NO_COLUMN;
  readonly flags: number = 0;

  constructor(
    readonly hasValues: boolean,
    readonly multi: boolean,
    storage: KeyStorage,
    hasSerials = multi,
  ) {
    this.opaque = storage === 'opaque';
    if (hasValues) this.width++;
    if (storage === 'sortKey') this.keyColumn = this.width++;
    this.batchWidth = multi ? this.width + 1 : this.width;
    if (hasSerials) this.serialColumn = this.width++;
    this.plainPairs = hasValues && this.keyColumn === NO_COLUMN;
    this.flags = (hasValues ? HAS_VALUES : 0) | (multi ? MULTI : 0) | (this.opaque ? OPAQUE : 0);
  }
}
