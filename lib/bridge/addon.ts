import { join } from 'node:path';
import type v8 from 'node:v8';
import { binaryError, loadError, mayRead } from './load-errors.js';

/** A family of vector instructions that the native code can use. */
export type CpuPath = 'avx512' | 'avx2' | 'neon' | 'scalar';

interface Addon {
  readonly layout: Readonly<Record<string, number>>;
  cpuPath(limit?: string): CpuPath | undefined;
  open(mailbox: Uint8Array, path: CpuPath): unknown;
}

type Loader = (root: string) => Partial<Addon>;

/* eslint-disable @typescript-eslint/no-require-imports -- one has no types, one is seldom needed */

function loadAddon(): Addon {
  refuseSnapshot();
  const root = join(__dirname, '..');
  try {
    const loaded = requireLoader()(root);
    if (loaded.layout && loaded.cpuPath && loaded.open) return loaded as Addon;
    throw new Error(`The binary in ${root} is another package's`);
  } catch (cause) {
    throw binaryError(cause, root);
  }
}

/** Node would load the addon, and then abort as it wrote the snapshot. */
function refuseSnapshot(): void {
  if (!(require('node:v8') as typeof v8).startupSnapshot?.isBuildingSnapshot()) return;
  throw loadError(
    'native-collections is a native addon, which a startup snapshot (`--build-snapshot`) cannot ' +
      'hold. Load it afterwards, in the function given to `setDeserializeMainFunction`.',
  );
}

/** Unless `LIBC` is set, the loader looks for a file of Alpine's, and throws if it may not. */
function requireLoader(): Loader {
  const { env } = process;
  const mustTell = process.platform === 'linux' && !env.LIBC && !mayRead('/etc/alpine-release');
  if (mustTell) {
    const { header } = process.report.getReport() as { header: object };
    env.LIBC = 'glibcVersionRuntime' in header ? 'glibc' : 'musl';
  }
  try {
    return require('node-gyp-build') as Loader;
  } finally {
    if (mustTell) delete env.LIBC;
  }
}

function chooseCpuPath(): CpuPath {
  const limit = process.env.NATIVE_COLLECTIONS_CPU;
  const path = addon.cpuPath(limit === '' ? undefined : limit);
  if (path !== undefined) return path;
  throw loadError(
    `NATIVE_COLLECTIONS_CPU is '${String(limit)}'. Unset it, or use avx512, avx2, neon or scalar.`,
  );
}

/** @internal */
export const addon = loadAddon();

/**
 * The vector instructions in use: the widest that this CPU has. The environment variable
 * `NATIVE_COLLECTIONS_CPU` can name narrower ones.
 */
export const cpuPath: CpuPath = chooseCpuPath();
