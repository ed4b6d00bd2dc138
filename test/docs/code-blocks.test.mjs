// Runs each `js` block of the manual. A comment that ends a `console.log` line is its output.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const root = fileURLToPath(new URL('../..', import.meta.url));
const manual = readdirSync(path.join(root, 'docs')).filter((name) => name.endsWith('.md'));
const squeeze = (text) => text.replace(/\s+/g, ' ').trim();

async function assertPrintsWhatItSays(source) {
  const args = ['--input-type=module', '--eval', source];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: root });
  let rest = squeeze(stdout);
  for (const [, comment] of source.matchAll(/^\s*console\.log\(.*; \/\/ (.*)$/gm)) {
    const at = ` ${rest} `.indexOf(` ${squeeze(comment)} `);
    assert.ok(at >= 0, `Expected ${comment} in what follows:\n${rest}`);
    rest = rest.slice(at + squeeze(comment).length);
  }
}

for (const page of ['README.md', 'CONTRIBUTING.md', ...manual.map((name) => `docs/${name}`)]) {
  describe(page, () => {
    const text = readFileSync(path.join(root, page), 'utf8');

    for (const { 1: source, index } of text.matchAll(/^```js\n(.*?)^```/gms)) {
      const line = text.slice(0, index).split('\n').length;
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
