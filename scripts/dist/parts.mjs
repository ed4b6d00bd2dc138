// Loading costs in proportion to the code that V8 parses, and few programs use every container.
// So what lies behind the public classes is split into parts, each loaded when first used.

import { readFileSync } from 'node:fs';
import { fromRoot } from '../support/files.mjs';

const { version } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));

const main = 'main';

/**
 * The modules of each part. The main chunk may use them in its functions, but not while it loads.
 * @type {Record<string, RegExp>}
 */
const parts = {
  views: /^views\/(?!view$)/,
  sequences: new RegExp(
    '^sequences/(ring|list-|anchors|cursor|free-now|history|iterator|number-log|packing)|' +
      '^bridge/(native-list|native-queue|packed|serial-owner)',
  ),
  indexes: /^multi-index\/(?!multi-index$)/,
  columns: new RegExp(
    '^bridge/(column|job|kernels|slices|tree-batch)|^keyed/(columns|store-columns)|^keys/ordering',
  ),
  combining: /^(keyed|sorted)\/(algebra|diff|set-like|store-table)|^bridge\/tree-pair/,
};

/**
 * The name for rollup of the chunk of a module that the main entry point reaches. Rollup also
 * gives that name to the variable that holds the chunk's exports, which is how they are found.
 * @param {string} module its path in lib/, without the extension
 */
export function chunkOf(module) {
  return `${Object.keys(parts).find((name) => parts[name].test(module)) ?? main}_chunk`;
}

/**
 * With the version in its name, a process never loads a part of an upgrade installed beneath it.
 * @param {string} chunk
 */
export const fileOf = (chunk) => `shared-${chunk.replace(/_chunk$/, '')}-${version}.js`;

const chunkImport = /^(?:const (\w+)_chunk = )?require\('\.\/shared-(\w+)-[^']+'\);\n/gm;

// A part is handed the main chunk, and does not `require` it: once the module cache has been reset,
// as tests do, that would give a second copy with a mailbox of its own.
const partLoader = `const loadedParts = new Map();
function part(name) {
    if (!loadedParts.has(name)) loadedParts.set(name, partMakers[name]()(exports));
    return loadedParts.get(name);
}
exports.part = part;
const partMakers = {
${Object.keys(parts)
  .map((name) => `    ${name}: () => require('./${fileOf(name)}'),\n`)
  .join('')}};
const onFirstUse = (load) => new Proxy({}, { get: (_, name) => load()[name] });
`;

/**
 * Rewrites how one of rollup's CommonJS chunks reaches the main chunk and the parts.
 * @param {{ name: string, code: string }} chunk
 */
export function linkToParts({ name, code }) {
  if (name === `${main}_chunk`) return linkMain(code);
  const isPart = name.endsWith('_chunk');
  const mainChunk = isPart ? 'main_chunk' : `require('./${fileOf(main)}')`;
  const body = code
    .replace(/\b(\w+_chunk)\.([\w$]+)/g, '$1$$$2')
    .replace(chunkImport, (line, /** @type {string | undefined} */ used, from) => {
      if (from !== main && !(from in parts)) return line;
      if (used === undefined) return '';
      const source = from === main ? mainChunk : `${mainChunk}.part('${from}')`;
      return `const { ${bindingsOf(code, `${used}_chunk`)} } = ${source};\n`;
    });
  return isPart
    ? `module.exports = (main_chunk) => {\n${body.replace('\n', '\nconst exports = {};\n')}return exports;\n};\n`
    : body;
}

/** @param {string} code */
function linkMain(code) {
  return code
    .replace('\n', () => `\n\n${partLoader}`)
    .replace(chunkImport, (_, /** @type {string | undefined} */ used) =>
      used === undefined
        ? ''
        : `let ${used}_chunk = onFirstUse(() => (${used}_chunk = part('${used}')));\n`,
    );
}

/**
 * Each export of `chunk` that `code` uses becomes a `const`, which V8 folds into optimized code.
 * @param {string} code
 * @param {string} chunk
 */
function bindingsOf(code, chunk) {
  const used = new Set(code.match(new RegExp(`(?<=\\b${chunk}\\.)[\\w$]+`, 'g')));
  return [...used].map((name) => `${name}: ${chunk}$${name}`).join(', ');
}
