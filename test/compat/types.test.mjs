// Compiles each program in programs/ against the peer's types, and with its imports changed.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

// TypeScript names files with forward slashes everywhere.
const folder = fileURLToPath(new URL('programs', import.meta.url)).replaceAll(path.sep, '/');
const read = (name) => readFileSync(`${folder}/${name}`, 'utf8');

const sources = new Map([[`${folder}/required.cts`, read('required.cts')]]);
for (const peer of ['js-sdsl', 'sorted-btree']) {
  const source = read(`${peer}.cts`);
  const switched = source.replaceAll(`from '${peer}`, `from 'native-collections/${peer}`);
  sources.set(`${folder}/${peer}.cts`, source);
  sources.set(`${folder}/${peer}.ours.cts`, switched);
  sources.set(`${folder}/${peer}.ours.mts`, switched);
}

const options = {
  strict: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2022.d.ts'],
  types: [],
};
const host = ts.createCompilerHost(options);
host.readFile = (file) => sources.get(file) ?? ts.sys.readFile(file);
const program = ts.createProgram([...sources.keys()], options, host);
const errorsIn = (file) => ts.formatDiagnostics(ts.getPreEmitDiagnostics(program, file), host);

describe('the types of the entry points', () => {
  for (const file of sources.keys()) {
    it(`compile ${path.basename(file)}, but for its expected errors`, () => {
      assert.equal(errorsIn(program.getSourceFile(file)), '');
    });
  }

  it('are sound', () => {
    const declarations = program
      .getSourceFiles()
      .filter(({ fileName }) => fileName.startsWith(path.posix.join(folder, '../../../dist')));
    assert.ok(declarations.length > 0);
    assert.equal(declarations.map(errorsIn).join(''), '');
  });
});
