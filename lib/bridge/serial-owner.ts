import { OTHER } from './layout.js';
import { type Creation, u32 } from './mailbox.js';
import { Owner } from './owner.js';
import { Slots } from './slots.js';

/** How many inserts pay for making the native container again. */
const INSERTS_PER_RELEASE = 1024;

/** The owner of a native container whose elements are told apart by the serial of their insert. */
export abstract class SerialOwner extends Owner {
  size = 0;
  /** Grows with every change. */
  epoch = 0;
  /** It never goes back, so that nothing new is taken for what was there before a `clear()`. */
  protected nextSerial = 1;
  private firstSerial = 1;

  clear(): void {
    this.releaseAll();
    this.size = 0;
    this.epoch++;
  }

  protected ensureHandle(create: Creation): void {
    if (this.handle !== 0) return;
    u32[OTHER] = 0;
    this.acquire(create);
    this.firstSerial = this.nextSerial;
  }

  /** Makes this empty container a copy of one that is not. */
  protected copyWith(create: Creation, source: this): void {
    this.releaseAll();
    source.address(OTHER);
    this.acquire(create);
    this.slots = source.slots && new Slots(source.slots);
    this.nextSerial = Math.max(this.nextSerial, source.nextSerial);
    this.size = source.size;
    this.epoch++;
  }

  /** Frees an emptied container, but not so often that one in steady use would notice. */
  protected drained(): void {
    if (this.nextSerial - this.firstSerial > INSERTS_PER_RELEASE) this.clear();
  }
}
