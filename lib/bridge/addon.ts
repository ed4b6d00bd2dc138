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
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it has no types
    const load = require('node-gyp-build') as (root: string) => Addon;
    return load(join(__dirname, '..'));
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message.split('\n')[0].trim() : String(cause);
    throw loadError(
      `native-collections has no usable binary for ${process.platform}-${process.arch} ` +
        `(${reason}). To build one, install a C++20 compiler and Python, then run ` +
        '`npm rebuild native-collections --build-from-source`.',
      { cause },
    );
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
