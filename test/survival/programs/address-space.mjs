// For a process under `ulimit -v`.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

export const MiB = 2 ** 20;

const numberIn = (file, pattern) => Number(pattern.exec(readFileSync(file, 'latin1'))[1]);
const limit = () => numberIn('/proc/self/limits', /^Max address space +(\d+)/m);
const unused = () => limit() - 1024 * numberIn('/proc/self/status', /^VmSize:\s+(\d+)/m);

const ballast = [];
const fences = [];

/** Leaves free holes in malloc's heap: enough for V8's collector and compiler, too small for a column. */
export function setAsideRoomForV8() {
  const blocks = Array.from({ length: 256 }, () => new ArrayBuffer(MiB / 16));
  fences.push(...blocks.filter((_, index) => index % 8 === 7));
}

/** Runs `act` with only `room` bytes of address space left, and returns what it threw. */
export async function failureWithin(room, act) {
  gc();
  // A resizable buffer takes its addresses at once, but no memory.
  for (let excess; (excess = unused() - room) > MiB / 16;) {
    ballast.push(new ArrayBuffer(0, { maxByteLength: Math.min(excess, 1024 * MiB) }));
  }
  try {
    await act();
  } catch (error) {
    return error;
  } finally {
    // V8 ends the process if it finds no room itself, so the checks get plenty.
    ballast.length = 0;
    gc();
  }
}

export function assertOutOfMemory(error) {
  assert.equal(error?.code, 'ERR_OUT_OF_MEMORY', error?.stack ?? 'Memory did not run out');
  assert.ok(error instanceof RangeError);
}
