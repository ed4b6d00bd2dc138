// What a new process pays to load the package, addon included.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { ours, type Measurement, type Row } from '../harness/row.mts';

// This file runs from a bundle elsewhere, so the path starts at the package's root.
const root = dirname(createRequire(import.meta.url).resolve('native-collections/package.json'));
const program = join(root, 'bench/workloads/load.mjs');
const processCount = 21;

/** The median, as a process that was descheduled takes many times longer. */
function loadTime(how: string): Measurement {
  const times = Array.from({ length: processCount }, () =>
    Number(execFileSync(process.execPath, [program, how], { encoding: 'utf8' })),
  );
  return { value: times.sort((a, b) => a - b)[processCount >> 1], answers: [] };
}

export const loadingRows: Row[] = ['require', 'import'].map((how) => ({
  name: `loading the package: ${how}`,
  unit: 'ms',
  target: { atMost: 20 },
  once: true,
  contenders: { [ours]: () => loadTime(how) },
}));
