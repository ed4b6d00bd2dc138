// Compiles each example of the manual as strict TypeScript, the `js` ones too.
import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'node:test';
import ts from 'typescript';
import { pages, root } from './manual.mjs';

// The files are never written. They lie inside the package, so that its name resolves.
const fileOf = (page, { line }) => `${root}${page.name}.${line}.mts`.replaceAll(path.sep, '/');
const sources = new Map(
  pages.flatMap((page) => page.examples.map((block) => [fileOf(page, block), block.source])),
);

const options = {
  strict: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts'],
  types: ['node'],
  typeRoots: [path.join(root, 'node_modules/@types')],
};
const host = ts.createCompilerHost(options);
host.readFile = (file) => sources.get(file) ?? ts.sys.readFile(file);
const program = ts.createProgram([...sources.keys()], options, host);

for (const page of pages) {
  describe(page.name, () => {
    for (const block of page.examples) {
      it(`compiles the block at line ${block.line}`, () => {
        const file = program.getSourceFile(fileOf(page, block));
        assert.equal(file.text, block.source);
        assert.equal(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program, file), host), '');
      });
    }

    it('has no example under a name that these tests pass over', () => {
      assert.doesNotMatch(page.text, /^```(javascript|typescript|m[jt]s)|^ +```[jt]s$/m);
    });
  });
}
