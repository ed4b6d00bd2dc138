import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';

const entry = createRequire(import.meta.url).resolve('native-collections');

/** Source that calls `program(library, input)`. The program cannot see its closure. */
export function callSource(program, input) {
  return `(${program})(require(${JSON.stringify(entry)}), ${JSON.stringify(input)})`;
}

/** For a child that calls `process.exit()`, which leaves all of V8's own memory to look leaked. */
export const withoutLeakCheck = { LSAN_OPTIONS: 'detect_leaks=0' };

/** Runs `program` in a new process, which must exit cleanly, and returns its result. */
export function inChild(program, { input, flags = [], env } = {}) {
  const source = `Promise.resolve(${callSource(program, input)})
    .then((result) => console.log(JSON.stringify(result ?? null)))`;
  const output = execFileSync(process.execPath, ['--expose-gc', ...flags, '--eval', source], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  return JSON.parse(output);
}
