// The table of docs/performance.md that has a line for each row.
import type { Run } from '../harness/runs.mts';
import { tableRows } from '../rows/index.mts';
import { fullHeading, fullLine, table } from './cells.mts';
import { performancePage, rewriteSection } from './pages.mts';

/** Rewrites the lines of the rows that were measured, and keeps those of the others. */
export async function publishTable({ machine, results }: Run): Promise<void> {
  const names = tableRows.map(({ name }) => name);
  if (!results.some(({ name }) => names.includes(name))) return;

  await rewriteSection(performancePage, 'results', (old) => {
    const lines = [...old.split('\n').map(cellsOf), ...results.map(fullLine)];
    const latest = (name: string) => lines.filter(([work]) => work === name).slice(-1);
    return `${machine}.\n\n${table(fullHeading, names.flatMap(latest))}`;
  });
}

function cellsOf(line: string): string[] {
  return line
    .split('|')
    .slice(1, 1 + fullHeading.length)
    .map((cell) => cell.trim());
}
