import { filesBelow } from './files.mjs';

export const cpuPathsBestFirst = ['avx512', 'avx2', 'neon', 'scalar'];

/**
 * The test files whose paths hold any of the filters, or all if there are none.
 * @param {string[]} filters
 */
export function testFiles(filters) {
  return filesBelow('test')
    .filter((file) => file.endsWith('.test.mjs'))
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
