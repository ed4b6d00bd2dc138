import { checkFunction, checkOptions, isObject } from '../checks.js';
import { argumentError, typeError } from '../errors.js';
import {
  type Direction,
  NATURAL,
  parseDirection,
  refuse,
  type SortKeyOf,
  spellDirection,
} from '../keys/order.js';

/** An index as checked. Only a sorted one has a direction other than the natural. */
export interface Definition extends Direction {
  readonly kind: 'hashed' | 'sorted' | 'sequenced';
  readonly by: SortKeyOf | undefined;
  readonly unique: boolean;
  readonly sparse: boolean;
}

export const SEQUENCED: Definition = {
  ...NATURAL,
  kind: 'sequenced',
  unique: false,
  sparse: false,
};

const KEYED_OPTIONS = ['kind', 'by', 'unique', 'sparse'];
const OPTIONS = {
  sequenced: ['kind'],
  hashed: KEYED_OPTIONS,
  sorted: [...KEYED_OPTIONS, 'descending', 'fields'],
};

function parseDefinition(name: string, given: unknown): Definition {
  const what = `index \`${name}\``;
  if (!isObject(given)) throw argumentError(`The definition of ${what}`, 'an object', given);
  const { kind, by, unique = false, sparse = false } = given as Record<string, unknown>;
  if (kind !== 'hashed' && kind !== 'sorted' && kind !== 'sequenced') {
    const message = `The kind of ${what} must be 'hashed', 'sorted' or 'sequenced'`;
    throw typeError('ERR_INVALID_ARG_TYPE', message);
  }
  checkOptions(given, `The ${kind} ${what}`, OPTIONS[kind]);
  if (kind === 'sequenced') return SEQUENCED;
  checkFunction(by, `\`by\` of ${what}`);
  for (const [option, value] of Object.entries({ unique, sparse })) {
    if (typeof value !== 'boolean')
      throw argumentError(`\`${option}\` of ${what}`, 'a boolean', value);
  }
  const direction =
    kind === 'sorted'
      ? parseDirection(given, (message) => refuse(`${message}, in ${what}`))
      : NATURAL;
  const { descending, fields } = direction;
  return { kind, by, unique, sparse, descending, fields } as Definition;
}

/** What the constructor takes for these definitions. */
export function spellDefinitions(definitions: ReadonlyMap<string, Definition>): object {
  const spell = (definition: Definition): object => {
    const { kind, by, unique, sparse } = definition;
    if (kind === 'sequenced') return { kind };
    return { kind, by, unique, ...(sparse && { sparse }), ...spellDirection(definition) };
  };
  return Object.fromEntries([...definitions].map(([name, one]) => [name, spell(one)]));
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
