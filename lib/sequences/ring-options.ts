import { checkInteger, checkOptions } from '../checks.js';
import { rangeError } from '../errors.js';
import { MAX_SIZE } from '../limits.js';
import { type Packing, parsePacking } from './packing.js';
import { UNBOUNDED } from './ring.js';

/** The options of a `Vector` or `Deque`, once they are checked. */
export interface RingOptions {
  readonly packing: Packing | undefined;
  readonly maxSize: number;
}

const PLAIN: RingOptions = { packing: undefined, maxSize: UNBOUNDED };

function parseMaxSize(given: number | undefined): number {
  if (given === undefined) return UNBOUNDED;
  checkInteger(given, '`maxSize`');
  // The shift makes a small integer of a boxed one, which would slow that field in every ring.
  if (given >= 1 && given <= MAX_SIZE) return given >>> 0;
  const message = `\`maxSize\` must be from 1 to ${MAX_SIZE}, but is ${given}`;
  throw rangeError('ERR_OUT_OF_RANGE', message);
}

export function parseRingOptions(kind: 'Vector' | 'Deque', options: unknown): RingOptions {
  if (options === undefined || options === null) return PLAIN;
  const isDeque = kind === 'Deque';
  checkOptions(options, 'The options', isDeque ? ['type', 'maxSize'] : ['type']);
  const given = options as { type?: unknown; maxSize?: number };
  return {
    packing: parsePacking(given.type),
    maxSize: isDeque ? parseMaxSize(given.maxSize) : UNBOUNDED,
  };
}

/** What a constructor takes to give the same. Options that do nothing are left out. */
export function spellRingOptions({ packing, maxSize }: RingOptions): object | undefined {
  const storage = packing && { type: packing.type };
  return maxSize === UNBOUNDED ? storage : { ...storage, maxSize };
}
