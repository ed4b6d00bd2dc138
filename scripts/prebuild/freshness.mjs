// A binary from other sources would disagree with dist/ about the mailbox. So each has a stamp
// beside it, which travels with it from the machine that built it to the one that packs it.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { digest } from '../setup/stamp.mjs';
import { filesBelow, fromRoot } from '../support/files.mjs';

export const sources = ['binding.gyp', ...filesBelow('native'), ...filesBelow('scripts/prebuild')];

const stamp = digest(sources);

/** @param {string} binary relative to the root, as below */
export function isFresh(binary) {
  const file = fromRoot(`${binary}.stamp`);
  return existsSync(fromRoot(binary)) && existsSync(file) && readFileSync(file, 'utf8') === stamp;
}

/** @param {string} binary */
export function markFresh(binary) {
  writeFileSync(fromRoot(`${binary}.stamp`), stamp);
}

/** @param {string} binary */
export function discard(binary) {
  for (const file of [binary, `${binary}.stamp`]) rmSync(fromRoot(file), { force: true });
}
