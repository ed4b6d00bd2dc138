import type { Span, Step } from '../stores/span.js';
import { Walk, type Window } from '../stores/walk.js';
import type { PeerStore } from './peer-store.js';

/** A walk that outlives a conversion of the store, and follows its element to a new key. */
export class PeerWalk extends Walk {
  /** Whether its element is still to be read. */
  isAhead = false;

  constructor(
    private readonly contents: PeerStore,
    step: Step,
    part?: number,
    span?: Span,
  ) {
    super(contents.store, span, step, part);
  }

  /** The serial of the element, straight after a move. */
  serialNow(): number {
    return this.store.serialIn(this.at);
  }

  override isOn(sortKey: unknown): boolean {
    return !this.isAhead && super.isOn(sortKey);
  }

  protected override catchUp(): void {
    this.store = this.contents.store;
    if (this.span !== undefined) this.span.store = this.store;
  }

  /** A sort key would mean nothing in another tier. */
  protected override markIn(window: Window, at: number): unknown {
    return this.store.keyIn(window, at);
  }

  protected override seekMark(key: unknown, serial: number): number {
    const { rekeyed } = this.contents;
    return this.contents.seek(rekeyed?.has(serial) ? rekeyed.get(serial) : key, 0);
  }
}
