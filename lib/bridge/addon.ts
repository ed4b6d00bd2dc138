import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A family of vector instructions that the native code can use. */
export type CpuPath = 'avx512' | 'avx2' | 'neon' | 'scalar';

interface Addon {
  readonly layout: Readonly<Record<string, number>>;
  cpuPath(limit?: string): CpuPath | undefined;
  open(mailbox: Uint8Array, path: CpuPath): unknown;
}

function loadError(message: string, options?: ErrorOptions): Error {
  return Object.assign(new Error(message, options), { code: 'ERR_ADDON_LOAD' });
}

function loadAddon(): Addon {
  const root = join(__dirname, '..');
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it has no types
    const load = require('node-gyp-build') as (root: string) => Partial<Addon>;
    const loaded = load(root);
    if (loaded.layout && loaded.cpuPath && loaded.open) return loaded as Addon;
    throw new Error(`The binary in ${root} is another package's`);
  } catch (cause) {
    // An error from the loader of another realm is no `instanceof Error`.
    const reason = String(cause)
      .replace(/^Error: /, '')
      .split('\n')[0]
      .trim();
    throw loadError(
      `native-collections has no usable binary for ${process.platform}-${process.arch} ` +
        `(${reason}). ${remedyIn(root)}`,
      { cause },
    );
  }
}

function remedyIn(root: string): string {
  return isThisPackage(root)
    ? 'To build one, install a C++20 compiler and Python, then run ' +
        '`npm rebuild native-collections --ignore-scripts=false`.'
    : 'It seems to have been bundled. Leave it out of the bundle, as with ' +
        '`esbuild --external:native-collections`, and install it beside the output.';
}

function isThisPackage(root: string): boolean {
  try {
    const manifest = readFileSync(join(root, 'package.json'), 'utf8');
    return (JSON.parse(manifest) as { name?: string }).name === 'native-collections';
  } catch {
    return false;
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
