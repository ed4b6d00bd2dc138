import { readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { declareDefault } from './default-exports.mjs';
import { entryPoints } from './entry-points.mjs';

// Declares `Symbol.dispose` for consumers whose `lib` is older.
const disposableLib = '/// <reference lib="esnext.disposable" />';

/**
 * Gathers the declarations that the entry points reach, and leaves the internal ones behind.
 * @param {string} compiled the folder that tsc wrote
 * @returns {Map<string, string>} file texts, by path within dist/
 */
export function declarations(compiled) {
  const files = new Map();
  for (const [name, module] of Object.entries(entryPoints)) {
    const text = readFileSync(path.join(compiled, `${module}.d.ts`), 'utf8');
    const { required, imported } = declareDefault(name, module, text) ?? {
      required: `export * from './types/${module}.js';\n`,
      imported: `export * from './${name}.js';\n`,
    };
    files.set(`${name}.d.ts`, `${disposableLib}\n${required}`);
    files.set(`${name}.d.mts`, imported);
  }

  // The loop also visits what it adds to the set.
  const modules = new Set(Object.values(entryPoints));
  for (const module of modules) {
    const text = readFileSync(path.join(compiled, `${module}.d.ts`), 'utf8');
    files.set(`types/${module}.d.ts`, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (!fileName.startsWith('.')) continue;
      modules.add(path.posix.join(path.posix.dirname(module), fileName.replace(/\.js$/, '')));
    }
  }
  return files;
}
