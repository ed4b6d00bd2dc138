import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { filesBelow, fromRoot } from '../support/files.mjs';
import { run } from '../support/run.mjs';
import { bundles } from './bundles.mjs';
import { declarations } from './declarations.mjs';

const compiled = fromRoot('.cache/lib');

/** Turns lib/ into dist/. */
export async function buildDist() {
  rmSync(compiled, { recursive: true, force: true });
  const tsc = fromRoot('node_modules/typescript/bin/tsc');
  run(process.execPath, [
    tsc,
    '-p',
    'tsconfig.lib.json',
    '--noEmit',
    'false',
    '--outDir',
    compiled,
  ]);
  replaceDist(new Map([...declarations(compiled), ...(await bundles(compiled))]));
}

/**
 * Renames each file into place, so that a test run under way never reads half of one.
 * @param {Map<string, string>} files their text, by path within dist/
 */
function replaceDist(files) {
  const draft = path.join(compiled, 'draft');
  for (const [name, text] of files) {
    const file = fromRoot('dist', name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(draft, text);
    renameSync(draft, file);
  }
  for (const file of filesBelow('dist')) {
    if (!files.has(path.posix.relative('dist', file))) rmSync(fromRoot(file));
  }
}
