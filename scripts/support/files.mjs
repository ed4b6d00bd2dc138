import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** @param {string[]} segments */
export function fromRoot(...segments) {
  return path.resolve(root, ...segments);
}

/**
 * Lists the files below a folder in a stable order, each as `folder/…` with forward slashes.
 * @param {string} folder relative to the root
 * @returns {string[]}
 */
export function filesBelow(folder) {
  if (!existsSync(fromRoot(folder))) return [];
  return readdirSync(fromRoot(folder), { recursive: true, encoding: 'utf8' })
    .map((name) => `${folder}/${name.replaceAll(path.sep, '/')}`)
    .filter((file) => statSync(fromRoot(file)).isFile())
    .sort();
}

export function cppFiles() {
  return ['native', 'test/native', 'bench/native']
    .flatMap(filesBelow)
    .filter((file) => /\.[ch]pp$/.test(file));
}
