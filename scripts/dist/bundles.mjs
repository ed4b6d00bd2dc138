import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { rollup } from 'rollup';
import ts from 'typescript';
import { defaultAsModule } from './default-exports.mjs';
import { entryPoints } from './entry-points.mjs';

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
  });
  // Every chunk sits directly in dist/, as the bridge finds the addon from `__dirname`.
  const { output } = await build.generate({
    format: 'cjs',
    exports: 'named',
    generatedCode: 'es2015',
    chunkFileNames: 'shared-[name].js',
    // A `const` from another chunk is a property, so all that the main entry needs stays together.
    manualChunks: { main: await importsOf(path.join(compiled, `${entryPoints.index}.js`)) },
  });
  await build.close();

  const files = new Map();
  for (const chunk of output.filter((file) => file.type === 'chunk')) {
    const hasDefault = chunk.isEntry && chunk.exports.includes('default');
    files.set(chunk.fileName, hasDefault ? chunk.code + defaultAsModule : chunk.code);
    if (chunk.isEntry) files.set(`${chunk.name}.mjs`, esModuleOver(chunk));
  }
  return files;
}

/** @param {string} file */
async function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(await readFile(file, 'utf8'));
  return importedFiles.map(({ fileName }) => path.resolve(path.dirname(file), fileName));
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
