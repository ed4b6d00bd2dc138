// Starts the processes that measure.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import type { Measurement, Row } from './row.mts';

/** Measures one library on some rows, in a new process. */
export type Launch = (library: string, rows: Row[]) => Measurement[];

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

/** `node` is the executable to measure on. */
export function launcher(node: string): Launch {
  // Compiled once: a TypeScript loader in each of many hundred processes would add minutes.
  const program = pathOf(`../../.cache/bench-child-${process.pid}.mjs`);
  buildSync({
    entryPoints: [pathOf('child.mts')],
    outfile: program,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
  });
  process.on('exit', () => rmSync(program, { force: true }));

  return (library, rows) => {
    const args = ['--expose-gc', program, library, ...rows.map(({ name }) => name)];
    return JSON.parse(execFileSync(node, args, { encoding: 'utf8' })) as Measurement[];
  };
}
