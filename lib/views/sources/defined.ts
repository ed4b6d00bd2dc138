import { checkFunction, isObject } from '../../checks.js';
import { BIDIRECTIONAL, FORWARD, RANDOM_ACCESS } from '../../cursors/traits.js';
import { argumentError } from '../../errors.js';
import { END } from '../pass.js';
import { READ_ONLY, Track } from '../track.js';
import type { ViewDefinition } from '../types.js';

const REQUIRED = ['begin', 'end', 'read', 'next'] as const;
const OPTIONAL = ['write', 'prev', 'advance', 'distance', 'equals'] as const;

/** A track from a user's functions, which are never asked to go outside `[begin, end]`. */
export class DefinedTrack extends Track {
  constructor(private readonly definition: ViewDefinition<unknown, unknown>) {
    super(READ_ONLY);
    if (!isObject(definition)) throw argumentError('The definition', 'an object', definition);
    const has = (name: keyof typeof definition) => definition[name] !== undefined;
    for (const name of [...REQUIRED, ...OPTIONAL.filter(has)]) {
      checkFunction(Reflect.get(definition, name), `\`${name}\``);
    }
    this.writable = has('write');
    this.ranked = has('advance') && has('distance');
    if (this.ranked) this.traversal = RANDOM_ACCESS;
    else this.traversal = has('prev') || has('advance') ? BIDIRECTIONAL : FORWARD;
  }

  first(): unknown {
    return this.unlessAtEnd(this.definition.begin());
  }

  last(): unknown {
    this.checkFinite();
    return this.prev(this.definition.end());
  }

  next(position: unknown): unknown {
    return this.unlessAtEnd(this.definition.next(position));
  }

  prev(position: unknown): unknown {
    const { definition } = this;
    if (this.same(position, definition.begin())) return END;
    return definition.prev ? definition.prev(position) : definition.advance?.(position, -1);
  }

  read(position: unknown): unknown {
    return this.definition.read(position);
  }

  override write(position: unknown, value: unknown): void {
    this.definition.write?.(position, value);
  }

  override jump(position: unknown, steps: number): unknown {
    if (!this.ranked) return super.jump(position, steps);
    const target = this.index(position) + steps;
    return target >= 0 && target < this.size() ? this.definition.advance?.(position, steps) : END;
  }

  override same(a: unknown, b: unknown): boolean {
    return this.definition.equals ? this.definition.equals(a, b) : Object.is(a, b);
  }

  override valid(position: unknown): boolean {
    return !this.ranked || this.index(position) < this.size();
  }

  override index(position: unknown): number {
    return this.offsetOf(position) ?? super.index(position);
  }

  override size(): number {
    return this.offsetOf(this.definition.end()) ?? super.size();
  }

  override endless(): boolean {
    return this.ranked && this.size() === Infinity;
  }

  private offsetOf(position: unknown): number | undefined {
    return this.definition.distance?.(this.definition.begin(), position);
  }

  private unlessAtEnd(position: unknown): unknown {
    const isPast = this.ranked ? !this.valid(position) : this.same(position, this.definition.end());
    return isPast ? END : position;
  }
}
