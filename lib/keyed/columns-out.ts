import { checkArrayLength, isObject } from '../checks.js';
import { argumentError, typeError } from '../errors.js';
import { ExactWriter, makeTypedArray } from '../typed-arrays.js';
import type { ColumnTypes } from './column-types.js';

/** Collects one column of `toColumns`, in order. */
export class ColumnSink {
  readonly column: ArrayLike<unknown>;
  private readonly writer: ExactWriter | undefined;
  private filled = 0;

  /** A typed array's class may be a subclass, so this runs user code. */
  constructor(type: unknown, length: number, what: 'key' | 'value') {
    if (type === undefined) checkArrayLength(length);
    else
      this.writer = new ExactWriter(makeTypedArray(type, length, `The type of the ${what}s`), what);
    this.column = this.writer?.array ?? [];
  }

  push(item: unknown): void {
    if (this.writer === undefined) (this.column as unknown[]).push(item);
    else this.writer.write(this.filled++, item);
  }
}

/** Reads the argument of `toColumns`. */
export function parseColumnTypes(types: unknown, hasValues: boolean): ColumnTypes {
  if (types === undefined) return {};
  if (!isObject(types) || typeof types === 'function') {
    throw argumentError('The column types', 'an object such as { keys: Float64Array }', types);
  }
  const unknown = Object.keys(types).find(
    (name) => name !== 'keys' && !(hasValues && name === 'values'),
  );
  if (unknown !== undefined) {
    throw typeError('ERR_INVALID_ARG_TYPE', `This container has no column \`${unknown}\``);
  }
  const { keys, values } = types as ColumnTypes;
  return { keys, values };
}
