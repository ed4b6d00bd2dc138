// Turns an ES chunk into CommonJS by bundling it alone, with a small virtual module standing in
// for each chunk that it imports. The stand-in decides when and how that chunk is loaded.

import { rollup } from 'rollup';
import ts from 'typescript';
import { defaultAsModule } from './default-exports.mjs';

/** @typedef {import('rollup').OutputChunk & { part?: string }} Chunk */

/** @param {Chunk} chunk */
const isLazy = ({ part }) => part !== undefined && part !== 'main';

/**
 * @param {Chunk} chunk
 * @param {Chunk[]} chunks all of them
 */
export async function link(chunk, chunks) {
  /** @type {Map<string, import('rollup').LoadResult>} */
  const modules = new Map([['chunk', chunk.code]]);
  for (const other of chunks.filter(({ fileName }) => chunk.imports.includes(fileName))) {
    const standIn = chunk.part === 'main' ? onFirstUse(other) : constants(chunk, other, chunks);
    modules.set(`./${other.fileName}`, standIn);
  }
  const build = await rollup({
    input: 'chunk',
    external: (id) => !modules.has(id),
    treeshake: false,
    plugins: [{ name: 'stand-ins', resolveId: (id) => id, load: (id) => modules.get(id) }],
  });
  const { output } = await build.generate({
    format: 'cjs',
    exports: 'named',
    generatedCode: { preset: 'es2015', symbols: chunk.isEntry },
    ...wrapping(chunk, chunks),
  });
  await build.close();
  if (chunk.part === 'main') refuseUseWhileLoading(output[0].code, chunks);
  return output[0].code;
}

/**
 * Each import becomes a `const`, which V8 folds into optimized code. So an exported `let` must
 * have its last value by the time that its chunk has loaded.
 * @param {Chunk} importer
 * @param {Chunk} chunk
 * @param {Chunk[]} chunks
 */
function constants(importer, chunk, chunks) {
  const names = new Set(importer.importedBindings[chunk.fileName]);
  if (names.size === 0 && isLazy(chunk)) return '';
  const mainFile = chunks.find(({ part }) => part === 'main')?.fileName;
  const main = isLazy(importer) ? 'mainChunk' : `require('./${mainFile}')`;
  let source = `require('./${chunk.fileName}')`;
  if (chunk.part) source = isLazy(chunk) ? `${main}.loadPart('${chunk.part}')` : main;
  return `export const { ${[...names].join(', ')} } = ${source};`;
}

/**
 * Rollup writes each use of a synthetic export as a property read, here of a proxy that replaces
 * itself with the part.
 * @param {Chunk} chunk
 */
function onFirstUse({ part }) {
  const code = `export let ${part}Part = new Proxy({}, {
    get: (_, name) => (${part}Part = exports.loadPart('${part}'))[name],
  });`;
  return { code, syntheticNamedExports: `${part}Part` };
}

/**
 * A part is a function of the main chunk, and does not `require` it: once the module cache has
 * been reset, as tests do, that would give a second copy with a mailbox of its own.
 * @param {Chunk} chunk
 * @param {Chunk[]} chunks
 */
function wrapping(chunk, chunks) {
  if (isLazy(chunk)) {
    const intro = 'module.exports = (mainChunk) => { const exports = {};';
    return { intro, outro: 'return exports; };' };
  }
  if (chunk.part !== 'main') {
    return { outro: chunk.isEntry && chunk.exports.includes('default') ? defaultAsModule : '' };
  }
  const files = chunks
    .filter(isLazy)
    .map(({ part, fileName }) => `${part}: () => require('./${fileName}')`);
  return {
    intro: `exports.loadPart = (name) => {
      throw new Error('The main chunk uses the part "' + name + '" while it loads');
    };`,
    outro: `{
      const files = { ${files.join(', ')} };
      const loaded = new Map();
      exports.loadPart = (name) => {
        if (!loaded.has(name)) loaded.set(name, files[name]()(exports));
        return loaded.get(name);
      };
    }`,
  };
}

/**
 * Finds uses outside any function. One within a function that the main chunk calls while it loads
 * is caught only when it runs, by the first `loadPart` above.
 * @param {string} code the main chunk's
 * @param {Chunk[]} chunks
 */
function refuseUseWhileLoading(code, chunks) {
  /** @param {ts.Node} node */
  function visit(node) {
    if (ts.isFunctionLike(node)) return;
    const isStatic = (/** @type {ts.Node} */ { kind }) => kind === ts.SyntaxKind.StaticKeyword;
    if (ts.isPropertyDeclaration(node) && !node.modifiers?.some(isStatic)) return;
    if (ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.expression)) {
      const { text } = node.expression;
      const used = chunks.filter(isLazy).find(({ part }) => text === `${part}Part`);
      if (used) {
        throw new Error(
          `The main chunk uses ${node.name.text} of the part "${used.part}" while it loads. ` +
            'Move that use into a function, or move a module in scripts/dist/parts.mjs.',
        );
      }
    }
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile('main.js', code, ts.ScriptTarget.Latest));
}
