import { f64 } from '../bridge/mailbox.js';
import type { Owner } from '../bridge/owner.js';
import { checkOptions } from '../checks.js';
import { arrayToFill } from '../limits.js';
import { ExactWriter, makeTypedArray, typedArrayName } from '../typed-arrays.js';
import type { ColumnTypes } from './column-types.js';

/** Collects one column of `toColumns`, in order. */
export class ColumnSink {
  readonly column: ArrayLike<unknown>;
  private readonly writer: ExactWriter | undefined;
  private readonly takesAnyNumber: boolean;
  private filled = 0;

  /** A typed array's class may be a subclass, so this runs user code. */
  constructor(type: unknown, length: number, what: 'key' | 'value') {
    if (type !== undefined) {
      this.writer = new ExactWriter(makeTypedArray(type, length, `The type of the ${what}s`), what);
    }
    this.column = this.writer?.array ?? arrayToFill(length);
    this.takesAnyNumber = typedArrayName(this.column) === 'Float64Array';
  }

  push(item: unknown): void {
    if (this.writer === undefined) (this.column as unknown[])[this.filled++] = item;
    else this.writer.write(this.filled++, item);
  }

  /** Pushes `count` of the owner's cells, which lie `stride` apart from `at` on. */
  pushCells(owner: Owner, at: number, stride: number, count: number): void {
    let done = 0;
    if (this.takesAnyNumber) {
      const { filled } = this;
      const doubles = this.column as Float64Array;
      for (; done < count; done++) {
        const number = f64[at + done * stride];
        if (number !== number) break;
        doubles[filled + done] = number;
      }
      this.filled += done;
    }
    for (; done < count; done++) this.push(owner.readCell(at + done * stride));
  }
}

/** Reads the argument of `toColumns`. */
export function parseColumnTypes(types: unknown, hasValues: boolean): ColumnTypes {
  if (types === undefined) return {};
  checkOptions(types, 'The column types', hasValues ? ['keys', 'values'] : ['keys']);
  const { keys, values } = types as ColumnTypes;
  return { keys, values };
}
