// The headline rows on a second Node, in docs/performance.md.
import { describeSize } from '../harness/report.mts';
import type { Run } from '../harness/runs.mts';
import { headlineOperations, headlineSizes } from '../rows/headline.mts';
import { readName, states } from '../rows/ordered-reads.mts';
import { works } from '../workloads/reads/works.mts';
import { fullHeading, fullLine, table, workLabels } from './cells.mts';
import { performancePage } from './pages.mts';
import { legend, readCell } from './reads.mts';
import { publishWhole } from './sections.mts';

const columns = headlineSizes.flatMap((size) => states.map((state) => ({ size, state })));

export function publishSecondNode(run: Run): Promise<void> {
  return publishWhole(performancePage, 'second node', run, (find) => {
    const heading = columns.map(({ size, state }) => `${describeSize(size)}, ${state}`);
    const reads = works.map((work) => [
      workLabels[work],
      ...columns.map(({ size, state }) =>
        readCell(find(readName(state, size, 'number/number', work))),
      ),
    ]);
    return [
      `${run.machine}.`,
      table(fullHeading, Object.keys(headlineOperations).map(find).map(fullLine)),
      `Ordered reads with number keys and values. ${legend}`,
      table(['Work', ...heading], reads),
    ].join('\n\n');
  });
}
