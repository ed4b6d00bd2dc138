import { readFileSync } from 'node:fs';
import path from 'node:path';
import { rollup } from 'rollup';
import ts from 'typescript';
import { fromRoot } from '../support/files.mjs';
import { entryPoints } from './entry-points.mjs';
import { link } from './link.mjs';
import { assignParts, parts } from './parts.mjs';

const { version } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));

/**
 * Bundles each entry point as CommonJS, with an ES module over it, so that `import` and `require`
 * give the same classes. What entry points share goes into common chunks.
 *
 * Bundling is for speed: V8 folds module-level `const`s into hot code, and rollup keeps them so,
 * where tsc would read them from `exports` and esbuild would make them `var`s.
 * @param {string} compiled the folder of ES modules that tsc wrote
 * @param {typeof entryPoints} entries
 * @param {typeof parts} table
 * @returns {Promise<Map<string, string>>} file texts, by path within dist/
 */
export async function bundles(compiled, entries = entryPoints, table = parts) {
  const chunks = await split(compiled, entries, table);
  const files = new Map();
  for (const chunk of chunks) {
    files.set(chunk.fileName, withoutComments(await link(chunk, chunks)));
    if (chunk.isEntry) files.set(`${chunk.name}.mjs`, esModuleOver(chunk));
  }
  return files;
}

/**
 * Divides the modules among ES chunks: the entry points, the main chunk, its parts, and whatever
 * else several entry points share.
 * @param {string} compiled
 * @param {typeof entryPoints} entries
 * @param {typeof parts} table
 */
async function split(compiled, entries, table) {
  const input = Object.fromEntries(
    Object.entries(entries).map(([name, module]) => [name, path.join(compiled, `${module}.js`)]),
  );
  /** @type {Map<string, string>} */
  const partOf = new Map();
  const build = await rollup({
    input,
    external: [/^node:/, 'node-gyp-build'],
    plugins: [
      {
        name: 'parts',
        renderStart() {
          const files = importsBelow(
            input.index,
            (id) => this.getModuleInfo(id)?.importedIds ?? [],
          );
          const modules = files.map((file) =>
            path.relative(compiled, file).replaceAll(path.sep, '/').slice(0, -'.js'.length),
          );
          assignParts(modules, table).forEach((part, n) => partOf.set(files[n], part));
        },
      },
    ],
    onwarn(warning, warn) {
      // The main chunk and its parts do use each other.
      if (warning.code !== 'CIRCULAR_CHUNK') warn(warning);
    },
  });
  const { output } = await build.generate({
    // Every chunk sits directly in dist/, as the bridge finds the addon from `__dirname`. With the
    // version in its name, a process never loads a part of an upgrade installed beneath it.
    chunkFileNames: `shared-[name]-${version}.js`,
    manualChunks: (file) => partOf.get(file),
    generatedCode: 'es2015',
    hoistTransitiveImports: false,
    minifyInternalExports: false,
  });
  await build.close();
  return output
    .filter((file) => file.type === 'chunk')
    .map((chunk) => ({ ...chunk, part: partOf.get(chunk.moduleIds[0]) }));
}

/**
 * @param {string} entry
 * @param {(file: string) => readonly string[]} importsOf
 */
function importsBelow(entry, importsOf) {
  // The loop also visits what it adds to the set.
  const files = new Set(importsOf(entry));
  for (const file of files) for (const imported of importsOf(file)) files.add(imported);
  return [...files];
}

/**
 * They are a third of the text, and the declarations carry those that are for users.
 * @param {string} code
 */
function withoutComments(code) {
  const source = ts.createSourceFile('chunk.js', code, ts.ScriptTarget.Latest);
  return ts
    .createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed })
    .printFile(source);
}

/** @param {import('rollup').OutputChunk} chunk */
function esModuleOver({ fileName, exports }) {
  const named = exports.filter((name) => name !== 'default');
  return [
    `import bundle from './${fileName}';\n\n`,
    named.length > 0 ? `export const { ${named.join(', ')} } = bundle;\n` : '',
    named.length < exports.length ? 'export default bundle;\n' : '',
  ].join('');
}
