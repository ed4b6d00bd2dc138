import { filesBelow } from './files.mjs';

export const cpuPathsBestFirst = ['avx512', 'avx2', 'neon', 'scalar'];

/**
 * The test files whose paths hold any of the filters, or all if there are none.
 * @param {string[]} filters
 * @param {RegExp} [ending] of their names
 */
export function testFiles(filters, ending = /\.test\.mjs$/) {
  return filesBelow('test')
    .filter((file) => ending.test(file))
    .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)));
}

/**
 * These pack and install the package, so they run only when asked for.
 * @param {string} file
 */
export const isPackageTest = (file) => file.startsWith('test/package/');

/**
 * These compile the addon as well, so they are left to `test:platforms`.
 * @param {string} file
 */
export const isSourceInstallTest = (file) => file.startsWith('test/package/from-source/');

/**
 * These run on every CPU path.
 * @param {string} file
 */
export const isModelTest = (file) => file.endsWith('.model.test.mjs');
