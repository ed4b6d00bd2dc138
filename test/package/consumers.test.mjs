import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { before, describe, it } from 'node:test';
import { entryPoints } from '../../scripts/dist/entry-points.mjs';
import { fromRoot } from '../../scripts/support/files.mjs';
import { Project } from './project.mjs';

const { exports } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
const specifiers = Object.keys(entryPoints).map(specifierOf);

/** How a user imports an entry point, going by `exports`, whose subpaths may hold a `*`. */
function specifierOf(name) {
  for (const [subpath, conditions] of Object.entries(exports)) {
    const match = new RegExp(`^${conditions.require?.default.replace('*', '(.+)')}$`).exec(
      `./dist/${name}.js`,
    );
    if (match) return path.posix.join('native-collections', subpath.replace('*', match[1]));
  }
  throw new Error(`package.json does not export the entry point ${name}.`);
}

describe('the installed package', () => {
  const project = new Project();
  before(() => project.installTarball());

  const tsc = (...args) => project.tool('tsc', '--strict', '--target', 'ES2022', ...args);

  it('brings two dependencies', () => {
    const installed = readdirSync(project.path('node_modules'));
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

  for (const specifier of specifiers) {
    it(`gives import and require the same ${specifier}`, () => {
      assert.notDeepEqual(project.resultOf('both-ways.mjs', specifier), []);
    });
  }

  // Each compiles with no @types/node. DOM is there for `console` alone.
  for (const lib of ['ES2022', 'ESNext']) {
    it(`works from TypeScript under NodeNext, with the ${lib} lib`, () => {
      const files = ['typed-esm.mts', everyExport('mts'), everyExport('cts')];
      tsc('--module', 'NodeNext', '--lib', `${lib},DOM`, '--outDir', lib, ...files);
      assert.deepEqual(project.resultOf(`${lib}/typed-esm.mjs`), [3, 4]);
      assert.equal(project.resultOf(`${lib}/every-export.mjs`), true);
      assert.equal(project.resultOf(`${lib}/every-export.cjs`), true);
    });
  }

  it('works from TypeScript under Bundler', () => {
    const resolution = ['--module', 'ESNext', '--moduleResolution', 'Bundler'];
    tsc(...resolution, '--lib', 'ES2022,DOM', '--outDir', 'bundler', everyExport('mts'));
    assert.equal(project.resultOf('bundler/every-export.mjs'), true);
  });

  let exported;

  /** Writes a program that imports each run-time export by name, and prints whether all exist. */
  function everyExport(extension) {
    exported ??= specifiers.flatMap((specifier) =>
      project.resultOf('both-ways.mjs', specifier).map((name) => ({ specifier, name })),
    );
    const lines = [
      ...exported.map(
        ({ specifier, name }, n) => `import { ${name} as _${n} } from '${specifier}';`,
      ),
      `const all: unknown[] = [${exported.map((_, n) => `_${n}`)}];`,
      'console.log(!all.includes(undefined));',
    ];
    const file = `every-export.${extension}`;
    writeFileSync(project.path(file), lines.join('\n'));
    return file;
  }
});
