// Calls that are almost surely mistakes, but keep the results that they have always had.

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
  if (sortKey !== sortKey && typeof key !== 'number') warnOfNaN();
  return sortKey;
}

function warnOfNaN(): void {
  warn(
    'NAN_SORT_KEY',
    '`by` gave NaN for a key that is no number, and all such keys count as one. ' +
      'To reverse an order use `descending: true` or `fields`, not a minus sign.',
  );
}
