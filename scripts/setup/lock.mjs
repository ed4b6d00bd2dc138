import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fromRoot } from '../support/files.mjs';

const lockFile = fromRoot('.cache/setup.lock');

/** Waits until no other setup runs in this checkout, and keeps others out until the process ends. */
export async function lockCheckout() {
  mkdirSync(path.dirname(lockFile), { recursive: true });
  for (let attempt = 0; !tryLock(); attempt++) {
    if (attempt === 10) console.error(`Waiting for the setup that holds ${lockFile}`);
    if (holderHasDied()) unlock();
    else await sleep(200);
  }
  process.on('exit', unlock);
}

function tryLock() {
  try {
    writeFileSync(lockFile, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}

function unlock() {
  rmSync(lockFile, { force: true });
}

function holderHasDied() {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number.parseInt(readFileSync(lockFile, 'utf8')), 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** @param {unknown} error */
function codeOf(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code;
}
