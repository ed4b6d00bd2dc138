// Runs the JavaScript tests on the best CPU path, then the model tests on each other path.
// Usage: node scripts/test.mjs [--package] [part of a path ...]
import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { filesBelow, root } from './support/files.mjs';
import { fail, run } from './support/run.mjs';

const cpuPathsBestFirst = ['avx512', 'avx2', 'neon', 'scalar'];

const { values: options, positionals: filters } = parseArgs({
  options: { package: { type: 'boolean', default: false } },
  allowPositionals: true,
});

// The package tests compile the addon anew, so they run only when asked for.
const files = filesBelow('test')
  .filter((file) => file.endsWith('.test.mjs'))
  .filter((file) => file.startsWith('test/package/') === options.package)
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)));
if (files.length === 0)
  fail(`No test file matches ${filters.join(' or ') || 'test/**/*.test.mjs'}.`);

const bestPath = cpuPathUnder(process.env);
runTests(files, bestPath);

const modelFiles = files.filter((file) => file.endsWith('.model.test.mjs'));
if (modelFiles.length > 0) {
  for (const cpuPath of pathsBelow(bestPath)) runTests(modelFiles, cpuPath);
}

/**
 * @param {string[]} testFiles
 * @param {string} cpuPath
 */
function runTests(testFiles, cpuPath) {
  console.log(`\nOn the ${cpuPath} CPU path:`);
  const flags = ['--test', '--expose-gc', '--test-reporter=spec'];
  const concurrency = `--test-concurrency=${availableParallelism()}`;
  run(process.execPath, [...flags, concurrency, ...testFiles], { env: forcing(cpuPath) });
}

/**
 * The slower paths that this CPU has: asking for one that it lacks gives another.
 * @param {string} cpuPath
 */
function pathsBelow(cpuPath) {
  return cpuPathsBestFirst
    .slice(cpuPathsBestFirst.indexOf(cpuPath) + 1)
    .filter((candidate) => cpuPathUnder(forcing(candidate)) === candidate);
}

/** @param {string} cpuPath */
function forcing(cpuPath) {
  return { ...process.env, NATIVE_COLLECTIONS_CPU: cpuPath };
}

/** @param {NodeJS.ProcessEnv} env */
function cpuPathUnder(env) {
  const args = ['--print', "require('native-collections').cpuPath"];
  return execFileSync(process.execPath, args, { cwd: root, env, encoding: 'utf8' }).trim();
}
