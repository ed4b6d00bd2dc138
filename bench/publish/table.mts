// Keeps the table of docs/performance.md in step with the benchmark.
import type { Result } from '../harness/contest.mts';
import { describeAmount, describeMachine, describeTarget } from '../harness/report.mts';
import { ours, type Row } from '../harness/row.mts';
import { performancePage, rewriteSection } from './pages.mts';

const heading = ['Work', 'Ours', 'Best peer', 'Ratio', 'Target', 'Met'];

const tableLine = (cells: string[]) => `| ${cells.join(' | ')} |`;

function lineOf(result: Result): string {
  const { name, unit, figures, ratio, met } = result;
  const peers = Object.entries(figures).filter(([library]) => library !== ours);
  const best = peers.sort(([, a], [, b]) => a.value - b.value).at(0);
  return tableLine([
    name,
    describeAmount(figures[ours].value, unit),
    best === undefined ? '' : `${describeAmount(best[1].value, unit)}, ${best[0]}`,
    ratio === undefined ? '' : `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`,
    describeTarget(result),
    met === undefined ? '' : met ? 'yes' : '**no**',
  ]);
}

/** Rewrites the lines of the rows just measured. `rows` gives the order, and what still exists. */
export async function publishTable(results: Result[], rows: Row[]): Promise<void> {
  const names = rows.filter(({ point }) => !point).map(({ name }) => name);
  if (!results.some(({ name }) => names.includes(name))) return;

  await rewriteSection(performancePage, 'results', (old) => {
    const lines = new Map(old.split('\n').map((line) => [line.split('|').at(1)?.trim(), line]));
    for (const result of results) lines.set(result.name, lineOf(result));
    const table = [heading, heading.map(() => '-')].map(tableLine);
    table.push(...names.flatMap((name) => lines.get(name) ?? []));
    return `${describeMachine()}.\n\n${table.join('\n')}`;
  });
}
