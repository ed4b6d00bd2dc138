import { CELL_CONSTANT, CELL_SLOT, HANDLE, KEY } from './layout.js';
import { answer, type Creation, f64, operations, u32 } from './mailbox.js';
import { Slots } from './slots.js';

const { memoryUsage, release, sweep } = operations;

/** What `writeCell` returns for a value that fits in its cell. */
export const NO_SLOT = -1;

const CONSTANTS = [undefined, null, false, true];
const CELL_NAN = 0x7ff80000;

// One throw-away object stands for all containers: when it is finalized a full collection has run,
// and the addon polls their owners. Registering each would cost more than making the container.
let watching = false;
let unloaded = false;
const collections = new FinalizationRegistry(() => {
  if (unloaded) return;
  sweep();
  watching = false;
  if (answer()) watchCollections();
});

// `deno test` finalizes the addon after this event, and then runs the event loop once more.
if ('deno' in process.versions) {
  (globalThis as Partial<EventTarget>).addEventListener?.('unload', () => (unloaded = true));
}

function watchCollections(): void {
  if (!watching) collections.register({}, undefined);
  watching = true;
}

/**
 * The JavaScript side of a native container: its handle, and the slots that its cells name.
 * A cell is addressed by its index in `f64`.
 */
export abstract class Owner {
  /** 0 while there is nothing native. */
  handle = 0;
  generation = 0;
  slots: Slots | undefined = undefined;

  /** Writes the handle into a field of the mailbox. */
  address(field: number): void {
    u32[field] = this.handle;
    u32[field + 1] = this.generation;
  }

  memoryUsage(): number {
    if (this.handle === 0) return 0;
    this.address(HANDLE);
    memoryUsage();
    answer();
    return f64[KEY];
  }

  readCell(at: number): unknown {
    const number = f64[at];
    return number === number ? number : this.readTaggedCell(at);
  }

  /** Returns the slot that the value was put in, which the cell now owns, or `NO_SLOT`. */
  writeCell(at: number, value: unknown): number {
    if (typeof value !== 'number' || value !== value) return this.writeTaggedCell(at, value);
    f64[at] = value;
    return NO_SLOT;
  }

  releaseCell(at: number): void {
    if (u32[2 * at + 1] === CELL_SLOT) this.releaseSlot(u32[2 * at]);
  }

  releaseSlot(slot: number): void {
    if (slot === NO_SLOT || this.slots === undefined) return;
    if (this.slots.live === 1) this.slots = undefined;
    else this.slots.release(slot);
  }

  /** Makes the native container, whose description must be in the mailbox. */
  protected acquire(create: Creation): void {
    create(this);
    answer();
    this.handle = u32[HANDLE];
    this.generation = u32[HANDLE + 1];
    watchCollections();
  }

  /** Frees the native container and every slot. */
  protected releaseAll(): void {
    this.slots = undefined;
    if (this.handle === 0) return;
    this.address(HANDLE);
    release();
    this.handle = this.generation = 0;
  }

  private readTaggedCell(at: number): unknown {
    const tag = u32[2 * at + 1];
    if (tag === CELL_SLOT) return this.slots?.get(u32[2 * at]);
    return tag === CELL_CONSTANT ? CONSTANTS[u32[2 * at]] : NaN;
  }

  private writeTaggedCell(at: number, value: unknown): number {
    let slot = NO_SLOT;
    let tag = CELL_CONSTANT;
    let payload = 0;
    // A NaN is written afresh, or its payload could pose as a slot.
    if (typeof value === 'number') tag = CELL_NAN;
    else if (value === null) payload = 1;
    else if (typeof value === 'boolean') payload = value ? 3 : 2;
    else if (value !== undefined) {
      tag = CELL_SLOT;
      payload = slot = (this.slots ??= new Slots()).add(value);
    }
    u32[2 * at] = payload;
    u32[2 * at + 1] = tag;
    return slot;
  }
}
