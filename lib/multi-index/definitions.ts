import { checkFunction, checkOptions, isObject } from '../checks.js';
import { argumentError, typeError } from '../errors.js';
import type { IndexDefinition } from './types.js';

export type Definition = IndexDefinition<unknown>;

function parseDefinition(name: string, given: unknown): Definition {
  const what = `index \`${name}\``;
  if (!isObject(given)) throw argumentError(`The definition of ${what}`, 'an object', given);
  const { kind, by, unique = false } = given as Record<string, unknown>;
  if (kind !== 'hashed' && kind !== 'sorted' && kind !== 'sequenced') {
    const message = `The kind of ${what} must be 'hashed', 'sorted' or 'sequenced'`;
    throw typeError('ERR_INVALID_ARG_TYPE', message);
  }
  const known = kind === 'sequenced' ? ['kind'] : ['kind', 'by', 'unique'];
  checkOptions(given, `The ${kind} ${what}`, known);
  if (kind === 'sequenced') return Object.freeze({ kind });
  checkFunction(by, `\`by\` of ${what}`);
  if (typeof unique !== 'boolean') {
    throw argumentError(`\`unique\` of ${what}`, 'a boolean', unique);
  }
  return Object.freeze({ kind, by, unique }) as Definition;
}

/** A checked copy of the constructor's first argument. */
export function parseDefinitions(given: unknown): ReadonlyMap<string, Definition> {
  if (!isObject(given) || typeof given === 'function' || Symbol.iterator in given) {
    throw argumentError('The indexes', 'an object of definitions by name', given);
  }
  return new Map(Object.entries(given).map(([name, one]) => [name, parseDefinition(name, one)]));
}

/** Whether both have the same kinds of index under the same names. */
export function haveSameLayout(
  a: ReadonlyMap<string, Definition>,
  b: ReadonlyMap<string, Definition>,
): boolean {
  return JSON.stringify([...a]) === JSON.stringify([...b]); // which leaves `by` out
}
