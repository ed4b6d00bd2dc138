// Runs the tests on each prebuilt binary, emulator and runtime, then the installs that compile.
// Usage: npm run test:platforms [-- [--only <name>]... [part of a path ...]]
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { platforms } from './platforms/platforms.mjs';
import { Session } from './platforms/session.mjs';
import { ensurePrebuild } from './prebuild/build.mjs';
import { host } from './prebuild/targets.mjs';
import { requireDebianPackages } from './support/debian.mjs';
import { fail } from './support/run.mjs';
import { isModelTest, testFiles } from './support/tests.mjs';

/** @import { Platform } from './platforms/platforms.mjs' */

const { values: options, positionals: filters } = parseArgs({
  options: { only: { type: 'string', multiple: true } },
  allowPositionals: true,
});

if (host.name !== 'linux-x64') fail('The emulators and runtimes are for Linux x64 with glibc.');

const files = testFiles(filters);
const chosen = (options.only?.map(platformNamed) ?? platforms).filter(({ takes }) =>
  files.some(takes),
);
if (chosen.length === 0) fail(`No test file matches ${filters.join(' or ')}.`);
requireDebianPackages(
  chosen.flatMap(({ target, packages = [] }) => [...(target.packages ?? []), ...packages]),
);

const summary = [];
for (const platform of chosen) summary.push(await testOn(platform));
console.log(`\n${summary.join('\n')}`);

/** @param {string} name */
function platformNamed(name) {
  const known = platforms.map((platform) => platform.name).join(', ');
  return (
    platforms.find((platform) => platform.name === name) ??
    fail(`No platform "${name}". Try: ${known}.`)
  );
}

/**
 * @param {Platform} platform
 * @returns {Promise<string>} its line of the summary
 */
async function testOn(platform) {
  console.log(`\n# ${platform.name}`);
  ensurePrebuild(platform.target);
  const started = Date.now();
  const session = new Session(platform);
  const cpuPaths = await session.cpuPaths();
  const queue = files
    .filter(platform.takes)
    .filter((file) => filters.length > 0 || (platform.shortSuite?.test(file) ?? true))
    .flatMap((file) =>
      (isModelTest(file) ? cpuPaths : [cpuPaths[0]]).map((cpuPath) => ({ file, cpuPath })),
    )
    .values();

  let tests = 0;
  let failures = 0;
  const drain = async () => {
    for (const { file, cpuPath } of queue) {
      const begun = Date.now();
      const { passed, count, log } = await session.test(file, cpuPath);
      console.log(`${file} (${cpuPath}, ${since(begun)}): ${passed ? 'ok' : `FAILED, see ${log}`}`);
      tests += count;
      if (!passed) failures++;
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, drain));

  if (failures > 0) process.exitCode = 1;
  const outcome = `${tests} tests passed, ${failures} files failed`;
  return `${platform.name.padEnd(12)} ${outcome} (${cpuPaths.join(', ')}; ${since(started)})`;
}

/** @param {number} time */
function since(time) {
  return `${Math.round((Date.now() - time) / 1000)} s`;
}
