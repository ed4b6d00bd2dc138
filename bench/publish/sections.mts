import type { Result } from '../harness/result.mts';
import type { Run } from '../harness/runs.mts';
import { rewriteSection } from './pages.mts';

export type Find = (rowName: string) => Result;

/**
 * Rewrites a section if the run has every row that it shows, so that it never mixes old figures
 * with new ones. `write` is given a way to look them up.
 */
export async function publishWhole(
  page: URL,
  section: string,
  { results }: Run,
  write: (find: Find) => string,
): Promise<void> {
  const missing = new Set<string>();
  let found = 0;
  const text = write((name) => {
    const result = results.find((each) => each.name === name);
    if (result) found++;
    else missing.add(name);
    return result ?? { name, unit: 'ns', figures: {} };
  });
  if (missing.size === 0) await rewriteSection(page, section, () => text);
  else if (found > 0)
    console.error(
      `Section "${section}" is unchanged, as ${missing.size} of its rows were not run, such as: ${[...missing][0]}`,
    );
}
