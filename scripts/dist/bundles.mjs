import path from 'node:path';
import { rollup } from 'rollup';
import ts from 'typescript';
import { defaultAsModule } from './default-exports.mjs';
import { entryPoints } from './entry-points.mjs';
import { chunkOf, fileOf, linkToParts } from './parts.mjs';

/**
 * Bundles each entry point as CommonJS, with an ES module over it, so that `import` and `require`
 * give the same classes. What entry points share goes into common chunks.
 *
 * Bundling is for speed: V8 folds module-level `const`s into hot code, and rollup keeps them so,
 * where tsc would read them from `exports` and esbuild would make them `var`s.
 * @param {string} compiled the folder of ES modules that tsc wrote
 * @returns {Promise<Map<string, string>>} file texts, by path within dist/
 */
export async function bundles(compiled) {
  const build = await rollup({
    input: Object.fromEntries(
      Object.entries(entryPoints).map(([name, module]) => [
        name,
        path.join(compiled, `${module}.js`),
      ]),
    ),
    external: [/^node:/, 'node-gyp-build'],
    onwarn(warning, warn) {
      // The main chunk and its parts do use each other.
      if (warning.code !== 'CIRCULAR_CHUNK') warn(warning);
    },
  });
  const mainEntry = path.join(compiled, `${entryPoints.index}.js`);
  /** @type {Set<string> | undefined} */
  let underMain;
  // Every chunk sits directly in dist/, as the bridge finds the addon from `__dirname`.
  const { output } = await build.generate({
    format: 'cjs',
    exports: 'named',
    generatedCode: 'es2015',
    chunkFileNames: ({ name }) => fileOf(name),
    hoistTransitiveImports: false,
    manualChunks(file, { getModuleInfo }) {
      underMain ??= importsBelow(mainEntry, (id) => getModuleInfo(id)?.importedIds ?? []);
      if (!underMain.has(file)) return undefined;
      return chunkOf(path.relative(compiled, file).replaceAll(path.sep, '/').replace(/\.js$/, ''));
    },
  });
  await build.close();

  const files = new Map();
  for (const chunk of output.filter((file) => file.type === 'chunk')) {
    const hasDefault = chunk.isEntry && chunk.exports.includes('default');
    const code = withoutComments(linkToParts(chunk));
    files.set(chunk.fileName, hasDefault ? code + defaultAsModule : code);
    if (chunk.isEntry) files.set(`${chunk.name}.mjs`, esModuleOver(chunk));
  }
  return files;
}

/**
 * @param {string} entry
 * @param {(file: string) => readonly string[]} importsOf
 */
function importsBelow(entry, importsOf) {
  // The loop also visits what it adds to the set.
  const files = new Set(importsOf(entry));
  for (const file of files) for (const imported of importsOf(file)) files.add(imported);
  return files;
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
