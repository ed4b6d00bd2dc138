import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fromRoot } from '../support/files.mjs';

/**
 * @typedef {object} Target
 * @property {string} name
 * @property {string} platform
 * @property {string} arch
 * @property {'glibc' | 'musl'} [libc] on Linux
 * @property {string[]} [packages] the Debian packages that building it takes
 * @property {string} [triple] what the names of its cross tools start with
 * @property {Record<string, string>} [env] for node-gyp
 * @property {Record<string, string[]>} [settings] gyp's, on top of binding.gyp
 * @property {(stage: string) => void} [prepare] runs before the compiler does
 * @property {string} [out] the folder that gets its prebuilds/, if it is not to be shipped
 */

/** Every binary of a release. */
export const releaseTargets = [
  'linux-x64',
  'linux-arm64',
  'linux-x64-musl',
  'linux-arm64-musl',
  'darwin-x64',
  'darwin-arm64',
  'win32-x64',
].map(targetNamed);

// As node-gyp-build tells them apart.
const hostSuffix = existsSync('/etc/alpine-release') ? '-musl' : '';

/** @type {Target} */
export const host = {
  ...targetNamed(`${process.platform}-${process.arch}${hostSuffix}`),
  packages: ['g++', 'make', 'python3'],
};

/** @type {Target} */
export const crossArm64 = {
  ...targetNamed('linux-arm64'),
  packages: ['g++-aarch64-linux-gnu', 'make', 'python3'],
  triple: 'aarch64-linux-gnu',
};

/** @type {Target} */
export const crossWindows = {
  ...targetNamed('win32-x64'),
  packages: ['g++-mingw-w64-x86-64-posix', 'make', 'python3'],
  triple: 'x86_64-w64-mingw32',
  settings: {
    sources: ['scripts/prebuild/delay_load_hook.cpp'],
    // gcc spills AVX registers with aligned moves, to a stack that it cannot align on Windows.
    cflags: ['-Wa,-muse-unaligned-vector-move'],
    'ldflags!': ['-rdynamic'],
    ldflags: ['-static', '-Wl,--no-insert-timestamp'],
    libraries: ['../node_api.a'],
  },
  prepare(stage) {
    const definitions = fromRoot('node_modules/node-api-headers/def/node_api.def');
    const args = ['--input-def', definitions, '--output-delaylib', 'node_api.a'];
    execFileSync('x86_64-w64-mingw32-dlltool', args, { cwd: stage });
  },
};

/** What this machine can build. */
export const localTargets = host.name === 'linux-x64' ? [host, crossArm64, crossWindows] : [host];

/**
 * Where node-gyp-build looks for a target's binary, relative to the root.
 * @param {Target} target
 */
export function binaryOf({ platform, arch, libc, out }) {
  const file = `prebuilds/${platform}-${arch}/native-collections${libc ? `.${libc}` : ''}.node`;
  return out ? `${out}/${file}` : file;
}

/**
 * @param {string} name
 * @returns {Target}
 */
function targetNamed(name) {
  const [platform, arch, musl] = name.split('-');
  if (platform !== 'linux') return { name, platform, arch };
  return { name, platform, arch, libc: musl ? 'musl' : 'glibc' };
}
