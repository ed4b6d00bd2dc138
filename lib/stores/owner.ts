import {
  constantIn,
  NO_SLOT,
  numberIn,
  slotIn,
  writeConstant,
  writeNumber,
  writeSlot,
} from '../bridge/cells.js';
import { type Handle, nativeBytes, release } from '../bridge/handle.js';
import { Slots } from './slots.js';

/** The JavaScript side of a native container: its handle, and the slots that its cells name. */
export abstract class Owner implements Handle {
  handle = 0;
  generation = 0;
  slots: Slots | undefined = undefined;
  /** Whether every cell that it has written since it was last empty holds a number. */
  holdsOnlyNumbers = true;
  size = 0;
  /** Grows whenever elements come, go or move. */
  epoch = 0;

  memoryUsage(): number {
    return nativeBytes(this);
  }

  readCell(at: number): unknown {
    const number = numberIn(at);
    return number === number ? number : this.readTaggedCell(at);
  }

  /** For a cell that is known to hold no ordinary number. */
  readTaggedCell(at: number): unknown {
    const slot = slotIn(at);
    return slot === NO_SLOT ? constantIn(at) : this.slots?.get(slot);
  }

  /** Returns the slot that the value was put in, which the cell now owns, or `NO_SLOT`. */
  writeCell(at: number, value: unknown): number {
    if (typeof value !== 'number' || value !== value) return this.writeTaggedCell(at, value);
    writeNumber(at, value);
    return NO_SLOT;
  }

  releaseCell(at: number): void {
    this.releaseSlot(slotIn(at));
  }

  releaseSlot(slot: number): void {
    if (slot === NO_SLOT || this.slots === undefined) return;
    if (this.slots.live === 1) this.slots = undefined;
    else this.slots.release(slot);
  }

  /** Frees the native container and every slot. */
  protected releaseAll(): void {
    this.slots = undefined;
    this.holdsOnlyNumbers = true;
    release(this);
  }

  private writeTaggedCell(at: number, value: unknown): number {
    if (typeof value !== 'number') this.holdsOnlyNumbers = false;
    if (writeConstant(at, value)) return NO_SLOT;
    const slot = (this.slots ??= new Slots()).add(value);
    writeSlot(at, slot);
    return slot;
  }
}
