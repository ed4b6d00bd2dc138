import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const here = path.dirname(fileURLToPath(import.meta.url));
const fixtures = readdirSync(path.join(here, 'fixtures')).map((name) =>
  path.join(here, 'fixtures', name),
);

function anyKeywordsIn(node) {
  const own = node.kind === ts.SyntaxKind.AnyKeyword ? [node.parent.getText()] : [];
  return [...own, ...node.getChildren().flatMap(anyKeywordsIn)];
}

for (const lib of ['es2022', 'esnext']) {
  describe(`the declarations under lib ${lib}`, () => {
    const options = {
      strict: true,
      noEmit: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      lib: [`lib.${lib}.d.ts`],
      types: [],
    };
    const host = ts.createCompilerHost(options, true);
    const program = ts.createProgram(fixtures, options, host);
    const declarations = program
      .getSourceFiles()
      .filter((file) => file.isDeclarationFile && !program.isSourceFileDefaultLibrary(file));
    const errorsIn = (file) => ts.formatDiagnostics(ts.getPreEmitDiagnostics(program, file), host);

    for (const fixture of fixtures) {
      it(`compile ${path.basename(fixture)}, but for its expected errors`, () => {
        assert.equal(errorsIn(program.getSourceFile(fixture)), '');
      });
    }

    it('are sound without the types of Node, and never say `any`', () => {
      assert.ok(declarations.length > 0);
      assert.equal(declarations.map(errorsIn).join(''), '');
      assert.deepEqual(declarations.flatMap(anyKeywordsIn), []);
    });
  });
}
