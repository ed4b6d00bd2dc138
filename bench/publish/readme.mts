// Every figure in the README's section on speed.
import { describeSize } from '../harness/report.mts';
import { bestPeer } from '../harness/result.mts';
import type { Run } from '../harness/runs.mts';
import { headlineOperations, headlineSizes } from '../rows/headline.mts';
import { readName, shapeNames, states } from '../rows/ordered-reads.mts';
import { works } from '../workloads/reads/works.mts';
import { ownAmount, ratioOf, table, workLabels } from './cells.mts';
import { readme } from './pages.mts';
import { programsSummary } from './programs.mts';
import { publishWhole, type Find } from './sections.mts';

export function publishReadme(run: Run): Promise<void> {
  return publishWhole(readme, 'speed', run, (find) =>
    [
      programsSummary(find),
      `Reading in order, at ${headlineSizes.map(describeSize).join(' and at ')} entries. Each figure is the worse of a fresh process and a busy one.`,
      readsTable(find),
      operationsTable(find),
      remarks(find),
      `Measured on ${run.machine}.`,
    ].join('\n\n'),
  );
}

function readsTable(find: Find): string {
  const lines = works.map((work) => [
    workLabels[work],
    ...shapeNames.map((shape) =>
      headlineSizes
        .map((size) => states.map((state) => find(readName(state, size, shape, work))))
        .map((results) => results.sort((a, b) => (a.ratio ?? 0) - (b.ratio ?? 0))[0])
        .map(ratioOf)
        .join(', '),
    ),
  ]);
  return table(['Key/value', ...shapeNames], lines);
}

function operationsTable(find: Find): string {
  const lines = Object.entries(headlineOperations).map(([name, label]) => {
    const result = find(name);
    return [label, ratioOf(result), bestPeer(result)?.library ?? ''];
  });
  return table(['At 1M entries', 'Times as fast', 'Fastest peer'], lines);
}

function remarks(find: Find): string {
  const [loaded, inserted] = ['bulk-loaded', 'random inserts'].map((how) =>
    ownAmount(find(`memory: an entry, ${how}`)),
  );
  return [
    `A number key with a number value takes ${loaded} after a bulk load and ${inserted} after random inserts, outside the`,
    `JavaScript heap. \`sort\` on a \`Float64Array\` of 1M is ${ratioOf(find('1M doubles: sort'))} as fast as the built-in.`,
  ].join('\n');
}
