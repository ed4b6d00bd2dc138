import { BIDIRECTIONAL } from '../../cursors/traits.js';
import { abandon, END, Stage, type Pass } from '../pass.js';
import { ArrayTrack } from '../sources/indexed.js';
import { readOnlyError, Track, type OrEnd } from '../track.js';

interface Leaf {
  readonly parent: unknown;
  readonly inner: Track;
  readonly at: unknown;
}

type Opener = (parent: unknown) => Track;

/** The elements of each element. Whether one can be written to is only known on reaching it. */
export class Flattened extends Track<Leaf> {
  constructor(
    private readonly outer: Track,
    private readonly open: Opener,
  ) {
    super(outer);
    this.weaken(BIDIRECTIONAL);
    this.writable = true;
    this.tuples = this.clamps = false;
  }

  first(): OrEnd<Leaf> {
    return this.firstFrom(this.outer.first());
  }

  last(): OrEnd<Leaf> {
    return this.lastFrom(this.outer.last());
  }

  next({ parent, inner, at }: Leaf): OrEnd<Leaf> {
    const next = inner.next(at);
    return next === END ? this.firstFrom(this.outer.next(parent)) : { parent, inner, at: next };
  }

  prev({ parent, inner, at }: Leaf): OrEnd<Leaf> {
    const prev = inner.prev(at);
    return prev === END ? this.lastFrom(this.outer.prev(parent)) : { parent, inner, at: prev };
  }

  read({ inner, at }: Leaf): unknown {
    return inner.read(at);
  }

  override write({ inner, at }: Leaf, value: unknown): void {
    if (!inner.writable) throw readOnlyError();
    inner.write(at, value);
  }

  override copy({ parent, inner, at }: Leaf): Leaf {
    return { parent: this.outer.copy(parent), inner, at: inner.copy(at) };
  }

  /** `access` may make a new level each time, whose positions have only their indices in common. */
  override same(a: Leaf, b: Leaf): boolean {
    return this.outer.same(a.parent, b.parent) && a.inner.index(a.at) === b.inner.index(b.at);
  }

  override valid({ parent, inner, at }: Leaf): boolean {
    return this.outer.valid(parent) && inner.valid(at);
  }

  override endless(): boolean {
    return this.outer.endless();
  }

  override wraps(): boolean {
    return this.outer.wraps();
  }

  override pass(): Pass {
    return new FlattenPass(this.outer.pass(), this.open);
  }

  /** A level that cannot go back, such as a `Set`, is read into an array for cursors. */
  private innerAt(parent: unknown): Track {
    const inner = this.open(this.outer.read(parent));
    return inner.traversal >= BIDIRECTIONAL
      ? inner
      : new ArrayTrack(Object.freeze(inner.toArray()));
  }

  private firstFrom(parent: unknown): OrEnd<Leaf> {
    for (; parent !== END; parent = this.outer.next(parent)) {
      const inner = this.innerAt(parent);
      const at = inner.first();
      if (at !== END) return { parent, inner, at };
    }
    return END;
  }

  private lastFrom(parent: unknown): OrEnd<Leaf> {
    for (; parent !== END; parent = this.outer.prev(parent)) {
      const inner = this.innerAt(parent);
      const at = inner.last();
      if (at !== END) return { parent, inner, at };
    }
    return END;
  }
}

class FlattenPass extends Stage {
  private inner: Pass | undefined;

  constructor(
    outer: Pass,
    private readonly open: Opener,
  ) {
    super(outer);
  }

  pull(): unknown {
    for (;;) {
      const element = this.inner === undefined ? END : this.inner.pull();
      if (element !== END) return element;
      this.inner?.close();
      const parent = this.source.pull();
      if (parent === END) return END;
      this.inner = this.open(parent).pass();
    }
  }

  override close(): void {
    try {
      this.inner?.close();
    } catch (error) {
      abandon(this.source);
      throw error;
    }
    super.close();
  }
}
