import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fromRoot } from '../support/files.mjs';

/**
 * Builds, unless the output exists and was made from inputs with the same contents.
 * @param {{ name: string, inputs: string[], output: string }} target paths relative to the root
 * @param {() => void | Promise<void>} build
 */
export async function buildIfStale({ name, inputs, output }, build) {
  const stampFile = fromRoot(`.cache/${name}.stamp`);
  const stamp = digest(inputs);
  const isStamped = existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp;
  if (isStamped && existsSync(fromRoot(output))) return;

  console.error(`Building ${output}`);
  rmSync(stampFile, { force: true });
  await build();
  writeFileSync(stampFile, stamp);
}

/** @param {string[]} files */
export function digest(files) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(`${file}\0`).update(readFileSync(fromRoot(file)));
  return hash.digest('hex');
}
