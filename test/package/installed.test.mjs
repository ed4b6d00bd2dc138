import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { fromRoot } from '../../scripts/support/files.mjs';
import { Project } from './project.mjs';

describe('the packed tarball, installed elsewhere', () => {
  const project = new Project();
  before(() => project.install());
  after(() => project.remove());

  it('holds only what users need', () => {
    const needed = /^(LICENSE|README\.md|binding\.gyp|package\.json|dist\/.+|native\/.+\.[ch]pp)$/;
    assert.deepEqual(
      project.packedFiles.filter((file) => !needed.test(file)),
      [],
    );
    assert.ok(project.packedFiles.includes('LICENSE'));
  });

  it('brings two dependencies', () => {
    const installed = readdirSync(path.join(project.folder, 'node_modules'));
    assert.deepEqual(installed.filter((name) => !name.startsWith('.')).sort(), [
      'native-collections',
      'node-addon-api',
      'node-gyp-build',
    ]);
  });

  it('works from an ES module', () => {
    assert.deepEqual(project.resultOf('esm.mjs'), [
      ['a', 1],
      ['b', 2],
    ]);
  });

  it('works from CommonJS', () => {
    assert.deepEqual(project.resultOf('commonjs.cjs'), [1, 2, 3]);
  });

  it('gives import and require the same classes', () => {
    assert.ok(project.resultOf('both-ways.mjs').includes('SortedMap'));
  });

  for (const lib of ['ES2022', 'ESNext']) {
    it(`works from TypeScript under NodeNext, with the ${lib} lib and no @types/node`, () => {
      project.node(
        fromRoot('node_modules/typescript/bin/tsc'),
        ...['--strict', '--module', 'NodeNext', '--target', 'ES2022', '--outDir', lib],
        // DOM is there for `console` alone.
        ...['--lib', `${lib},DOM`, 'typed-esm.mts'],
      );
      assert.deepEqual(project.resultOf(`${lib}/typed-esm.mjs`), [3, 4]);
    });
  }
});
