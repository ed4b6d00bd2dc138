import { invalidCursorError } from '../../cursors/errors.js';
import { argumentError, rangeError } from '../../errors.js';
import { typedArrayName } from '../../typed-arrays.js';
import { END, Pass } from '../pass.js';
import { endlessError, READ_ONLY, Track, type OrEnd } from '../track.js';

/** A track whose positions are indices. */
abstract class IndexedTrack extends Track<number> {
  abstract override size(): number;

  first(): OrEnd<number> {
    return this.jump(0, 0);
  }

  last(): OrEnd<number> {
    const size = this.size();
    if (size === Infinity) throw endlessError();
    return this.jump(size, -1);
  }

  next(index: number): OrEnd<number> {
    return this.jump(index, 1);
  }

  prev(index: number): OrEnd<number> {
    return this.jump(index, -1);
  }

  override jump(index: number, steps: number): OrEnd<number> {
    const target = index + steps;
    return target >= 0 && target < this.size() ? target : END;
  }

  override valid(index: number): boolean {
    return index < this.size();
  }

  override index(index: number): number {
    return index;
  }
}

export type Items = { readonly length: number; [index: number]: unknown };

/** An array, a typed array or a string. As with `Array`'s own iterator, the length is live. */
export class ArrayTrack extends IndexedTrack {
  /** What `typeof` must say of each element of a typed array. */
  readonly elementType: 'number' | 'bigint' | undefined;

  constructor(readonly items: Items) {
    super(READ_ONLY);
    const name = typedArrayName(items);
    if (name !== undefined) this.elementType = name.startsWith('Big') ? 'bigint' : 'number';
    this.writable = name !== undefined || !Object.isFrozen(items);
  }

  size(): number {
    return this.items.length;
  }

  read(index: number): unknown {
    if (index >= this.items.length) throw invalidCursorError();
    return this.items[index];
  }

  override write(index: number, value: unknown): void {
    const { items, elementType } = this;
    if (index >= items.length) throw invalidCursorError();
    if (elementType !== undefined && typeof value !== elementType) {
      throw argumentError('An element of this typed array', `a ${elementType}`, value);
    }
    items[index] = value;
  }

  override identity(): unknown {
    return this.items;
  }

  override pass(): Pass {
    return new ArrayPass(this.items);
  }

  override backwardPass(): Pass {
    return new BackwardArrayPass(this.items);
  }
}

export class ArrayPass extends Pass {
  private index = 0;

  constructor(private readonly items: Items) {
    super();
  }

  pull(): unknown {
    return this.index < this.items.length ? this.items[this.index++] : END;
  }

  override skip(count: number): boolean {
    this.index += count;
    return this.index <= this.items.length;
  }
}

class BackwardArrayPass extends Pass {
  private left = 0;

  constructor(private readonly items: Items) {
    super();
    this.left = items.length;
  }

  pull(): unknown {
    const left = Math.min(this.left, this.items.length);
    this.left = left - 1;
    return left > 0 ? this.items[left - 1] : END;
  }
}

function checkNumber(value: number, name: string, isAllowed: (value: number) => boolean): void {
  if (typeof value !== 'number') throw argumentError(name, 'a number', value);
  if (!isAllowed(value)) throw rangeError('ERR_OUT_OF_RANGE', `${name} cannot be ${value}`);
}

/** Each number is worked out from its index, so that a fractional step gathers no error. */
export class IotaTrack extends IndexedTrack {
  private readonly length: number;

  constructor(
    private readonly from: number,
    to: number | undefined,
    private readonly step: number,
  ) {
    super(READ_ONLY);
    checkNumber(from, '`from`', Number.isFinite);
    checkNumber(step, 'The step', (value) => Number.isFinite(value) && value !== 0);
    const limit = to === undefined ? step * Infinity : to;
    checkNumber(limit, '`to`', (value) => value === value);
    const isShort = (index: number) => (limit - this.read(index)) * Math.sign(step) > 0;
    // The division may round either way.
    let length = Math.max(Math.ceil((limit - from) / step), 0);
    if (length > 0 && length < Infinity && !isShort(length - 1)) length--;
    else if (isShort(length)) length++;
    this.length = length;
  }

  size(): number {
    return this.length;
  }

  read(index: number): number {
    return this.from + index * this.step;
  }

  override endless(): boolean {
    return this.length === Infinity;
  }

  override pass(): Pass {
    return new IotaPass(this);
  }
}

class IotaPass extends Pass {
  private index = 0;

  constructor(private readonly track: IotaTrack) {
    super();
  }

  pull(): unknown {
    return this.index < this.track.size() ? this.track.read(this.index++) : END;
  }
}
