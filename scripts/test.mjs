// Runs the JavaScript tests on the best CPU path, then the model tests on each other path.
// Usage: node scripts/test.mjs [--package] [part of a path ...]
import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { root } from './support/files.mjs';
import { fail, run } from './support/run.mjs';
import {
  cpuPathsBestFirst,
  isModelTest,
  isPackageTest,
  isSourceInstallTest,
  testFiles,
} from './support/tests.mjs';

const { values: options, positionals: filters } = parseArgs({
  options: { package: { type: 'boolean', default: false } },
  allowPositionals: true,
});

const files = testFiles(filters).filter(
  (file) => isPackageTest(file) === options.package && !isSourceInstallTest(file),
);
if (files.length === 0)
  fail(`No test file matches ${filters.join(' or ') || 'test/**/*.test.mjs'}.`);

const bestPath = cpuPathUnder(process.env);
runTests(files, bestPath);

const modelFiles = files.filter(isModelTest);
if (modelFiles.length > 0) {
  for (const cpuPath of pathsBelow(bestPath)) runTests(modelFiles, cpuPath);
}

/**
 * @param {string[]} chosen
 * @param {string} cpuPath
 */
function runTests(chosen, cpuPath) {
  console.log(`\nOn the ${cpuPath} CPU path:`);
  const flags = ['--test', '--expose-gc', '--test-reporter=spec'];
  const concurrency = `--test-concurrency=${availableParallelism()}`;
  run(process.execPath, [...flags, concurrency, ...chosen], { env: forcing(cpuPath) });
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
