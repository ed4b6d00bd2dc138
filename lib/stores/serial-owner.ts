import type { Handle } from '../bridge/handle.js';
import { Owner } from './owner.js';
import { Slots } from './slots.js';

/** How many inserts pay for making the native container again. */
const INSERTS_PER_RELEASE = 1024;

/** Room for fewer elements than this is not worth giving back. */
const FEW = 128;

/** Makes a native container: a copy of `source`, or an empty one if that has no handle. */
type Create = (owner: Handle, source: Handle) => void;

/** The owner of a native container whose elements are told apart by the serial of their insert. */
export abstract class SerialOwner extends Owner {
  /** It never goes back, so that nothing new is taken for what was there before a `clear()`. */
  protected nextSerial = 1;
  private firstSerial = 1;
  /** The most elements that it has held since it was packed, as of the last erase. */
  private peak = 0;

  clear(): void {
    this.releaseAll();
    this.size = this.peak = 0;
    this.epoch++;
  }

  protected ensureHandle(create: Create): void {
    if (this.handle !== 0) return;
    create(this, this);
    this.firstSerial = this.nextSerial;
  }

  /** Makes this empty container a copy of one that is not. */
  protected copyWith(create: Create, source: this): void {
    this.releaseAll();
    create(this, source);
    this.slots = source.slots && new Slots(source.slots);
    this.nextSerial = Math.max(this.nextSerial, source.nextSerial);
    this.size = source.size;
    this.peak = source.peak;
    this.epoch++;
  }

  /** Counts `count` elements as gone, and says whether so few are left that it should be packed. */
  protected countErased(count: number): boolean {
    if (this.size > this.peak) this.peak = this.size;
    if ((this.size -= count) !== 0) return this.peak > 4 * this.size + FEW;
    // An emptied container is freed, but not so often that one in steady use would notice.
    if (this.nextSerial - this.firstSerial > INSERTS_PER_RELEASE) this.clear();
    return false;
  }

  protected override pack(isTight: boolean): void {
    this.peak = this.size;
    this.epoch++;
    super.pack(isTight);
  }
}
