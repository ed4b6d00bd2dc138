import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { before, describe, it } from 'node:test';
import { fromRoot } from '../../scripts/support/files.mjs';
import { codeBlocks } from '../support/code-blocks.mjs';
import { Project } from './project.mjs';

const recipe = codeBlocks(readFileSync(fromRoot('docs/platforms.md'), 'utf8'), 'sh')
  .flatMap(({ source }) => source.split('\n'))
  .find((line) => line.startsWith('esbuild '));

describe('a server bundled with esbuild', () => {
  const project = new Project();
  before(() => project.installTarball());

  function bundle(command) {
    project.tool(...command.split(' '));
    return /--outfile=(\S+)/.exec(command)[1];
  }

  it("works by the manual's recipe", () => {
    assert.deepEqual(project.resultOf(bundle(recipe)), ['a', 'b', 'c']);
  });

  it('works as an ES module too', () => {
    const output = bundle(`${recipe.replace('.cjs', '.mjs')} --format=esm`);
    assert.deepEqual(project.resultOf(output), ['a', 'b', 'c']);
  });

  it('names the flag when the package was bundled in', () => {
    const output = bundle(recipe.replace(' --external:native-collections', ''));
    assert.throws(() => project.node(output), /--external:native-collections.*ERR_ADDON_LOAD/s);
  });
});
