// What a new process pays to load the package, addon included.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { ours, type Measurement, type Row } from '../harness/row.mts';

const program = fileURLToPath(new URL('../workloads/load.mjs', import.meta.url));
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
  contenders: { [ours]: () => loadTime(how) },
}));
