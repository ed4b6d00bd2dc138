// The pages that the benchmark writes parts of.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

export const readme = new URL('../../README.md', import.meta.url);
export const performancePage = new URL('../../docs/performance.md', import.meta.url);

/** Replaces what lies between `<!-- name -->` and the next `<!-- end -->`. */
export async function rewriteSection(
  page: URL,
  name: string,
  rewrite: (old: string) => string,
): Promise<void> {
  const section = new RegExp(`(?<=<!-- ${name} -->\n).*?(?=<!-- end -->)`, 's');
  const text = readFileSync(page, 'utf8');
  if (!section.test(text)) throw new Error(`${page.pathname} has no section "${name}".`);
  const updated = text.replace(section, (old) => `\n${rewrite(old)}\n\n`);
  writeFileSync(
    page,
    await format(updated, { ...(await resolveConfig(page)), parser: 'markdown' }),
  );
}
