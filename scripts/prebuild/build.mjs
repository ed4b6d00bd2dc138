import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { fromRoot } from '../support/files.mjs';
import { fail, run } from '../support/run.mjs';
import { discard, isFresh, markFresh, sources } from './freshness.mjs';
import { entrySymbols, symbolFaultsIn } from './symbols.mjs';
import { binaryOf } from './targets.mjs';

/** @import { Target } from './targets.mjs' */

/**
 * Builds and checks a target's binary, unless it is there and made from today's sources.
 * @param {Target} target
 */
export function ensurePrebuild(target) {
  const binary = binaryOf(target);
  if (isFresh(binary)) return;

  console.error(`Building ${binary}`);
  discard(binary);
  prebuildify(target, stage(target));
  const ships = target.out === undefined;
  const faults = ships && target.platform === 'linux' ? symbolFaultsIn(fromRoot(binary)) : [];
  if (faults.length > 0) {
    discard(binary);
    fail(`${binary} is not fit to ship. It\n  ${faults.join('\n  ')}`);
  }
  markFresh(binary);
}

/**
 * Copies the sources to a folder of the target's own, as node-gyp wipes build/.
 * @param {Target} target
 */
function stage(target) {
  const folder = fromRoot('.cache/prebuild', target.name);
  rmSync(folder, { recursive: true, force: true });
  for (const file of sources) cpSync(fromRoot(file), path.join(folder, file));

  const settings = { ...target.settings };
  if (target.platform === 'linux') {
    // Hidden visibility does not reach what the standard library's templates instantiate.
    const script = `{ global: ${entrySymbols.join('; ')}; local: *; };\n`;
    writeFileSync(path.join(folder, 'exports.map'), script);
    settings.ldflags = [...(settings.ldflags ?? []), '-Wl,--version-script=../exports.map'];
  }
  writeFileSync(path.join(folder, 'addon.gypi'), readFileSync(fromRoot('binding.gyp')));
  const gyp = { includes: ['addon.gypi'], target_defaults: settings };
  writeFileSync(path.join(folder, 'binding.gyp'), JSON.stringify(gyp));

  target.prepare?.(folder);
  return folder;
}

/**
 * @param {Target} target
 * @param {string} folder
 */
function prebuildify({ platform, arch, libc, triple, env, out = '.' }, folder) {
  const args = [
    ...['--napi', '--strip', '--name', 'native-collections', '--target', process.versions.node],
    ...['--platform', platform, '--arch', arch, '--out', fromRoot(out)],
    ...(libc ? ['--libc', libc, '--tag-libc'] : []),
  ];
  const crossTools = triple && {
    CC: `${triple}-gcc`,
    CXX: `${triple}-g++`,
    PREBUILD_STRIP_BIN: `${triple}-strip`,
  };
  const quietly = { npm_config_loglevel: 'warn', MAKEFLAGS: '--silent' };
  run(process.execPath, [fromRoot('node_modules/prebuildify/bin.js'), ...args], {
    cwd: folder,
    env: { JOBS: `${availableParallelism()}`, ...process.env, ...quietly, ...crossTools, ...env },
  });
}
