import { spawnSync } from 'node:child_process';
import { root } from './files.mjs';

/**
 * Says why on standard error and ends the script.
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * Runs a command in the root, and ends the script if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options) {
  const { error, signal, status } = spawnSync(command, args, {
    cwd: root,
    stdio: 'inherit',
    ...options,
  });
  if (error) fail(`Could not run ${command}. Is it installed? (${error.message})`);
  if (status !== 0) fail(`${command} ${args[0]} failed (${signal ?? `exit code ${status}`}).`);
}

/**
 * Runs npm with its output on standard error, as `npm pack --json` owns standard output.
 * @param {string[]} args
 */
export function runNpm(args) {
  run('npm', args, { stdio: ['ignore', 2, 2], shell: process.platform === 'win32' });
}
