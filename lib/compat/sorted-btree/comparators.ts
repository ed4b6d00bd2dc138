/** What `defaultComparator` orders without calling a `valueOf` of your own. */
type Plain = number | string | Date | boolean | null | undefined | (number | string)[];

/** What `defaultComparator` can order. */
export type DefaultComparable = Plain | { valueOf: () => Plain };

function compareTypeNames(a: unknown, b: unknown): number {
  if (typeof a === typeof b) return 0;
  return typeof a < typeof b ? -1 : 1;
}

/** `NaN` comes first. Arrays that `<` cannot tell apart are equal; other objects have no order. */
function compareAlike(a: unknown, b: unknown): number {
  const order = simpleComparator(a as number, b as number);
  if (order !== 0 || a === b) return order;
  if (a !== a || b !== b) return Number(b !== b) - Number(a !== a);
  return Array.isArray(a) ? 0 : NaN;
}

/**
 * sorted-btree's default order: by the name that `typeof` gives, then by `<`. Among objects `null`
 * is first, and the others go by their `valueOf()` in the same way.
 */
export function defaultComparator(a: DefaultComparable, b: DefaultComparable): number {
  if (Number.isFinite(a) && Number.isFinite(b)) return (a as number) - (b as number);
  if (typeof a !== 'object' || typeof b !== 'object') {
    return compareTypeNames(a, b) || compareAlike(a, b);
  }
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  const left: unknown = a.valueOf();
  const right: unknown = b.valueOf();
  return compareTypeNames(left, right) || compareAlike(left, right);
}

/** The order of `<` and `>`, for keys of one type and no `NaN`. */
export function simpleComparator(a: string, b: string): number;
export function simpleComparator(a: number | null, b: number | null): number;
export function simpleComparator(a: Date | null, b: Date | null): number;
export function simpleComparator(a: (number | string)[], b: (number | string)[]): number;
export function simpleComparator(a: unknown, b: unknown): number {
  if ((a as number) < (b as number)) return -1;
  return (a as number) > (b as number) ? 1 : 0;
}
