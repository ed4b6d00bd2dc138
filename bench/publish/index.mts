// Writes measured figures into the README and docs/performance.md.
import type { Result } from '../harness/result.mts';
import { joinRuns, type Run } from '../harness/runs.mts';
import { rows } from '../rows/index.mts';
import { publishCharts } from './charts.mts';
import { publishPrograms } from './programs.mts';
import { publishReadme } from './readme.mts';
import { publishReads } from './reads.mts';
import { publishSecondNode } from './second-node.mts';
import { publishTable } from './table.mts';

export async function publish(pieces: Run[]): Promise<void> {
  const runs = pieces.map((run) => ({ ...run, results: run.results.filter(isComplete) }));
  const main = joinRuns(runs.filter(({ secondNode }) => !secondNode));
  const second = joinRuns(runs.filter(({ secondNode }) => secondNode));
  if (main) {
    await publishPrograms(main);
    await publishReads(main);
    await publishTable(main);
    await publishCharts(main, rows);
    await publishReadme(main);
  }
  if (second) await publishSecondNode(second);
}

/** A ratio that leaves a peer out may flatter us. */
function isComplete({ name, figures }: Result): boolean {
  const row = rows.find((each) => each.name === name);
  if (row && Object.keys(row.contenders).every((library) => library in figures)) return true;
  console.error(`Not published, as ${row ? 'a library was left out' : 'the row is gone'}: ${name}`);
  return false;
}
