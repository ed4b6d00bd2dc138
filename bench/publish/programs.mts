// The whole programs, in docs/performance.md and at the head of the README's figures.
import { bestPeer } from '../harness/result.mts';
import type { Run } from '../harness/runs.mts';
import { wholeProgramRows } from '../programs/index.mts';
import { programName, programSizes } from '../programs/program.mts';
import { fullHeading, fullLine, ratioOf, table } from './cells.mts';
import { performancePage } from './pages.mts';
import { publishWhole, type Find } from './sections.mts';

const titles = [...new Set(wholeProgramRows.map(({ name }) => name.replace(/^.*?: /, '')))];

export function programsSummary(find: Find): string {
  const lines = titles.map((title) => {
    const results = programSizes.map(({ label }) => find(programName(label, title)));
    const peers = new Set(results.map((result) => bestPeer(result)?.library));
    return [title, ...results.map(ratioOf), [...peers].join('; ')];
  });
  return table(
    ['Whole program', ...programSizes.map(({ label }) => `At ${label}`), 'Fastest peer'],
    lines,
  );
}

export function publishPrograms(run: Run): Promise<void> {
  return publishWhole(performancePage, 'programs', run, (find) => {
    const lines = wholeProgramRows.map(({ name }) =>
      fullLine({ ...find(name), name: name.replace('program, ', '') }),
    );
    return `${run.machine}.\n\n${table(fullHeading, lines)}`;
  });
}
