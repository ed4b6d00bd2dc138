// Runs each `js` block of the manual. A comment that ends a `console.log` line is its output.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { assertMatchesComments, codeBlocks } from '../support/code-blocks.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const manual = readdirSync(path.join(root, 'docs')).filter((name) => name.endsWith('.md'));

async function assertPrintsWhatItSays(source) {
  const args = ['--input-type=module', '--eval', source];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: root });
  assertMatchesComments(stdout, source);
}

for (const page of ['README.md', 'CONTRIBUTING.md', ...manual.map((name) => `docs/${name}`)]) {
  describe(page, () => {
    const text = readFileSync(path.join(root, page), 'utf8');

    for (const { source, line } of codeBlocks(text, 'js')) {
      it(`runs the block at line ${line}`, () => assertPrintsWhatItSays(source));
    }

    it('links only to files that exist', () => {
      const targets = Array.from(text.matchAll(/\]\((?!https:)([^)#]+)/g), ([, target]) => target);
      const exists = (target) => existsSync(path.join(root, path.dirname(page), target));
      assert.deepEqual(
        targets.filter((target) => !exists(target)),
        [],
      );
    });
  });
}
