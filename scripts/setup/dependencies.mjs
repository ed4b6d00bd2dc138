import { existsSync, readFileSync } from 'node:fs';
import { fromRoot } from '../support/files.mjs';
import { runNpm } from '../support/run.mjs';

/** Installs the locked dependencies, unless npm's own record shows that they are there. */
export function ensureDependencies() {
  const installed = packagesIn('node_modules/.package-lock.json');
  const isComplete = Object.entries(packagesIn('package-lock.json')).every(
    ([folder, { version, optional }]) =>
      folder === '' || optional || installed[folder]?.version === version,
  );
  if (isComplete) return;

  console.error('Installing dependencies');
  // With scripts on, npm would run this package's `prepare`, which is this very setup.
  runNpm(['ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund', '--no-dry-run']);
}

/**
 * @param {string} lockfile
 * @returns {Record<string, { version: string, optional?: boolean }>}
 */
function packagesIn(lockfile) {
  const file = fromRoot(lockfile);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}
