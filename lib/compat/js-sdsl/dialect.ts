import { typeError } from '../../errors.js';
import { MAP, SET, shapesOf, SORTED, UNIQUE } from '../../stores/shape.js';
import { type Dialect, unordered } from '../peer-store.js';
import { UNMIXED_TIERS } from '../tiers.js';

/** Where a key goes when `<` cannot place it: numbers, then text, `NaN` and `undefined`. */
function unorderedRank(key: unknown): number {
  if (key === undefined) return 3;
  if (typeof key === 'bigint' || !Number.isNaN(Number(key))) return 0;
  return typeof key === 'number' || key instanceof Date ? 2 : 1;
}

/** The order of `<`. js-sdsl takes keys that `<` cannot order for equal, and so loses elements. */
export function defaultOrder(a: unknown, b: unknown): number {
  const [x, y] = [a as number, b as number];
  if (x < y) return -1;
  if (x > y) return 1;
  return x <= y ? 0 : unorderedRank(a) - unorderedRank(b);
}

/** js-sdsl only asks whether an answer is below or above 0, so a bigint or nothing at all will do. */
function settle(answer: unknown, stored: unknown, key: unknown): number {
  const order = Number(answer ?? 0);
  if (order === order) return order;
  return Object.is(stored, key) ? 0 : unordered();
}

function dialect(hasValues: boolean): Dialect {
  return {
    shapes: shapesOf(SORTED | UNIQUE | (hasValues ? MAP : SET), true),
    replacesKeys: false,
    tiersOf: (compare) => (compare === defaultOrder ? UNMIXED_TIERS : []),
    settle,
    refusal: () => typeError('ERR_KEY_TYPE', 'The comparator returned NaN for this key'),
  };
}

export const MAP_DIALECT = dialect(true);
export const SET_DIALECT = dialect(false);
