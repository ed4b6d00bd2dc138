import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { fromRoot } from './files.mjs';
import { run, runNpm } from './run.mjs';

/**
 * Unpacks a program that npm distributes into .cache/, once. As a dependency it would be large,
 * might be for another platform, and might put a `node` of its own on the PATH.
 * @param {string} spec its package's name and exact version
 * @param {string} file its path within the package
 * @returns {string} its absolute path
 */
export function fetchTool(spec, file) {
  const name = spec.replace(/^@/, '').replace(/[/@]/g, '-');
  const folder = fromRoot('.cache/tools', name);
  if (!existsSync(folder)) {
    mkdirSync(path.dirname(folder), { recursive: true });
    const draft = mkdtempSync(`${folder}-`);
    runNpm(['pack', '--loglevel=error', '--pack-destination', draft, spec]);
    run('tar', ['-xzf', `${name}.tgz`], { cwd: draft });
    renameSync(path.join(draft, 'package'), folder);
    rmSync(draft, { recursive: true });
  }
  return path.join(folder, file);
}

/**
 * Installs conda-forge's build of Node into .cache/, once. It takes micromamba.
 * @param {string} version
 * @param {'linux-64' | 'win-64'} platform
 * @returns {string} the program's absolute path
 */
export function fetchNode(version, platform) {
  const folder = fromRoot('.cache/tools', `node-${version}-${platform}`);
  const program = path.join(folder, platform === 'win-64' ? 'node.exe' : 'bin/node');
  if (!existsSync(program)) {
    rmSync(folder, { recursive: true, force: true });
    const place = ['--prefix', folder, '--platform', platform];
    const source = ['--override-channels', '--channel', 'conda-forge', `nodejs=${version}`];
    run('micromamba', ['create', '--yes', '--quiet', ...place, ...source]);
  }
  return program;
}
