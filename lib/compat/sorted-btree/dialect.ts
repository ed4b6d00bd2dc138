import { MAP, shapesOf, SORTED, UNIQUE } from '../../stores/shape.js';
import { type Dialect, unordered } from '../peer-store.js';
import { BIGINT, DATE, NEGATIVE_ZERO, NUMBER, STRING, UNMIXED_TIERS } from '../tiers.js';
import { defaultComparator, simpleComparator } from './comparators.js';

/** sorted-btree throws plain `Error`s. */
export function treeError(
  code: 'ERR_KEY_TYPE' | 'ERR_INVALID_ARG_TYPE' | 'ERR_OUT_OF_RANGE',
  message: string,
): Error {
  return Object.assign(new Error(message), { code });
}

/** Numbers come before strings in both orders. */
const DEFAULT_TIERS = [NUMBER | STRING, NUMBER | STRING | NEGATIVE_ZERO, BIGINT, DATE];

export const DIALECT: Dialect = {
  shapes: shapesOf(SORTED | UNIQUE | MAP),
  replacesKeys: true,
  tiersOf(compare) {
    if (compare === defaultComparator) return DEFAULT_TIERS;
    return compare === simpleComparator ? UNMIXED_TIERS : [];
  },
  settle(answer, stored, key) {
    if (typeof answer === 'bigint') return Number(answer);
    if (key !== key) throw treeError('ERR_KEY_TYPE', 'The comparator cannot order the key NaN');
    return Object.is(stored, key) ? 0 : unordered();
  },
  refusal: () => treeError('ERR_KEY_TYPE', 'The comparator returned no number for this key'),
};
