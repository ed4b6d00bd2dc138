// The ordered reads in docs/performance.md: a line for each work, and a column for each size.
import { describeSize } from '../harness/report.mts';
import { bestPeer, type Result } from '../harness/result.mts';
import type { Run } from '../harness/runs.mts';
import { dropInScanName, dropInWorks } from '../rows/drop-in-scans.mts';
import { readName, shapeNames, sizes, states, type State } from '../rows/ordered-reads.mts';
import { works } from '../workloads/reads/works.mts';
import { ownAmount, ratioOf, table, workLabels } from './cells.mts';
import { performancePage } from './pages.mts';
import { publishWhole, type Find } from './sections.mts';

const initials: Record<string, string> = {
  'sorted-containers': 'C',
  'sorted-btree': 'B',
  'js-sdsl': 'S',
};

export const legend = `A cell holds the ratio, then our time and the fastest peer: ${Object.entries(
  initials,
)
  .map(([library, initial]) => `${initial} for ${library}`)
  .join(', ')}.`;

export function readCell(result: Result): string {
  return `${ratioOf(result)} (${ownAmount(result)}, ${initials[bestPeer(result)?.library ?? '']})`;
}

export async function publishReads(run: Run): Promise<void> {
  await publishWhole(performancePage, 'ordered reads', run, (find) =>
    [`${run.machine}. ${legend}`, ...states.map((state) => readsTable(state, find))].join('\n\n'),
  );
  await publishWhole(performancePage, 'drop-in scans', run, dropInTable);
}

function readsTable(state: State, find: Find): string {
  const lines = shapeNames.flatMap((shape) =>
    works.map((work, nth) => [
      nth === 0 ? shape : '',
      workLabels[work],
      ...sizes.map((size) => readCell(find(readName(state, size, shape, work)))),
    ]),
  );
  return `In a ${state} process:\n\n${table(['Key/value', 'Work', ...sizes.map(describeSize)], lines)}`;
}

function dropInTable(find: Find): string {
  const cell = (result: Result) => `${ratioOf(result)} (${ownAmount(result)})`;
  const lines = Object.entries(dropInWorks).flatMap(([peer, scans]) =>
    scans.map((work, nth) => [
      nth === 0 ? peer : '',
      `\`${work}\``,
      ...sizes.map((size) => cell(find(dropInScanName(peer, size, work)))),
    ]),
  );
  return table(['In place of', 'Work', ...sizes.map(describeSize)], lines);
}
