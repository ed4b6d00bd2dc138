import { spawnSync } from 'node:child_process';
import { fail } from './run.mjs';

/**
 * Ends the script, naming the Debian packages to install, unless all of them are there.
 * Where there is no dpkg, a missing tool is reported when it fails to run.
 * @param {string[]} packages
 */
export function requireDebianPackages(packages) {
  const missing = [...new Set(packages)].filter(isMissing).join(' ');
  if (missing === '') return;
  fail(`Some Debian packages are missing. Install them with:\n  apt-get install ${missing}`);
}

/** @param {string} name */
function isMissing(name) {
  const args = ['--show', '--showformat', '${db:Status-Status}', name];
  const { error, stdout } = spawnSync('dpkg-query', args, { encoding: 'utf8' });
  return error === undefined && !stdout.startsWith('installed');
}
