// Calls that are almost surely mistakes, but keep the results that they have always had.

import { isArray } from './checks.js';

type Mistake = 'NAN_SORT_KEY' | 'IGNORED_OPTION' | 'UNARY_COMPARATOR' | 'BOUND_KIND';

const warned = new Set<Mistake>();

/** Warns of each kind of mistake once. It runs no user code: listeners hear of it on the next tick. */
export function warn(mistake: Mistake, message: string): void {
  if (warned.has(mistake)) return;
  warned.add(mistake);
  process.emitWarning(message, { code: `NATIVE_COLLECTIONS_${mistake}` });
}

/** Passes on what `by` gave for `key`. */
export function checkedSortKey(sortKey: unknown, key: unknown): unknown {
  if (
    typeof sortKey === 'number' ? sortKey !== sortKey : isArray(sortKey) && hasNaNField(sortKey)
  ) {
    if (typeof key !== 'number') warnOfNaN();
  }
  return sortKey;
}

/** Looks at as many fields as anyone writes out by hand. */
function hasNaNField(fields: unknown[]): boolean {
  for (let i = 0; i < 8 && i < fields.length; i++) if (Number.isNaN(fields[i])) return true;
  return false;
}

function warnOfNaN(): void {
  warn(
    'NAN_SORT_KEY',
    '`by` gave NaN for a key that is no number, so such keys cannot be told apart by it. ' +
      'To reverse an order use `descending: true` or `fields`, not a minus sign.',
  );
}
