// Keeps the table of docs/performance.md in step with the benchmark.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import type { Result } from './contest.mts';
import { describeMachine, describeTarget } from './report.mts';
import { ours } from './row.mts';

const page = new URL('../../docs/performance.md', import.meta.url);
const generated = /(?<=<!-- results -->\n).*(?=<!-- end -->)/s;
const heading = ['Work', 'Ours', 'Best peer', 'Ratio', 'Target', 'Met'];

const tableLine = (cells: string[]) => `| ${cells.join(' | ')} |`;

function amount(value: number, unit: string): string {
  const digits = value < 100 ? 1 : 0;
  return `${value.toLocaleString('en-US', { maximumFractionDigits: digits })} ${unit}`;
}

function lineOf(result: Result): string {
  const { name, unit, figures, ratio, met } = result;
  const peers = Object.entries(figures).filter(([library]) => library !== ours);
  const best = peers.sort(([, a], [, b]) => a.value - b.value).at(0);
  return tableLine([
    name,
    amount(figures[ours].value, unit),
    best === undefined ? '' : `${amount(best[1].value, unit)}, ${best[0]}`,
    ratio === undefined ? '' : `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`,
    describeTarget(result),
    met === undefined ? '' : met ? 'yes' : '**no**',
  ]);
}

/** Rewrites the lines of the rows just measured. `names` gives the order, and what still exists. */
export async function publish(results: Result[], names: string[]): Promise<void> {
  const text = readFileSync(page, 'utf8');
  const old = generated.exec(text)?.[0].split('\n') ?? [];
  const lines = new Map(old.map((line) => [line.split('|').at(1)?.trim(), line]));
  for (const result of results) lines.set(result.name, lineOf(result));
  const table = [heading, heading.map(() => '-')].map(tableLine);
  table.push(...names.flatMap((name) => lines.get(name) ?? []));
  const updated = text.replace(
    generated,
    () => `\n${describeMachine()}.\n\n${table.join('\n')}\n\n`,
  );
  writeFileSync(
    page,
    await format(updated, { ...(await resolveConfig(page)), parser: 'markdown' }),
  );
}
