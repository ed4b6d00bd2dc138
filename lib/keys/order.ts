import { checkFunction, isObject } from '../checks.js';
import { argumentError, describeType, typeError } from '../errors.js';

export type SortKeyOf = (key: unknown) => unknown;
export type Compare = (a: unknown, b: unknown) => unknown;

/** At most one of the two is set. */
export interface ParsedOrder {
  readonly by: SortKeyOf | undefined;
  readonly compare: Compare | undefined;
}

const NATURAL: ParsedOrder = { by: undefined, compare: undefined };

export function parseOrder(order: unknown): ParsedOrder {
  if (order === undefined || order === null) return NATURAL;
  if (typeof order === 'function') return { by: undefined, compare: order as Compare };
  if (!isObject(order))
    throw argumentError('The order', '{ by }, { compare } or a function', order);
  const { by, compare } = order as Partial<ParsedOrder>;
  if (by !== undefined) checkFunction(by, '`by`');
  if (compare !== undefined) checkFunction(compare, '`compare`');
  if (by !== undefined && compare !== undefined) {
    throw typeError('ERR_INVALID_ARG_TYPE', 'An order has `by` or `compare`, but not both');
  }
  // A misspelt name would otherwise give the natural order without a word.
  const unknown = Object.keys(order).find((name) => name !== 'by' && name !== 'compare');
  if (by === undefined && compare === undefined && unknown !== undefined) {
    throw typeError(
      'ERR_INVALID_ARG_TYPE',
      `An order has \`by\` or \`compare\`, not \`${unknown}\``,
    );
  }
  return { by, compare };
}

/**
 * Deals with a comparator's answer that is not an ordinary number. Taking it for 0, as `Array#sort`
 * does, would overwrite an unrelated key. `Infinity - Infinity` is forgiven.
 */
export function unorderedAnswer(answer: unknown, a: unknown, b: unknown): 0 {
  if (typeof answer === 'number' && Object.is(a, b)) return 0;
  const got = typeof answer === 'number' ? 'NaN' : describeType(answer);
  throw typeError('ERR_INVALID_ARG_TYPE', `\`compare\` must return a number, but returned ${got}`);
}
