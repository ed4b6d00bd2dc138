import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { codeBlocks } from '../support/code-blocks.mjs';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const inDocs = readdirSync(path.join(root, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

/** Each page of the manual, with its `js` and `ts` blocks. */
export const pages = ['README.md', 'CONTRIBUTING.md', ...inDocs].map((name) => {
  const text = readFileSync(path.join(root, name), 'utf8');
  const examples = ['js', 'ts'].flatMap((language) =>
    codeBlocks(text, language).map((block) => ({ ...block, language })),
  );
  return { name, text, examples };
});
