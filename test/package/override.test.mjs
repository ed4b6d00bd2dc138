// Follows the recipe in docs/migrating.md, in a project that depends on number-allocator.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { fromRoot, root } from '../../scripts/support/files.mjs';
import { Project } from './project.mjs';

const project = new Project();
const inProject = (file) => path.join(project.folder, file);

it('swaps js-sdsl inside a dependency by the recipe in the manual', () => {
  const [, recipe] = readFileSync(fromRoot('docs/migrating.md'), 'utf8').split('## Inside a');
  const [shimManifest, shim, additions] = Array.from(
    recipe.matchAll(/^```\w+\n(.*?)^```/gms),
    ([, block]) => block,
  );
  mkdirSync(inProject('shims/js-sdsl'), { recursive: true });
  writeFileSync(inProject('shims/js-sdsl/package.json'), shimManifest);
  writeFileSync(inProject('shims/js-sdsl/index.js'), shim);
  const manifest = JSON.parse(additions);
  manifest.dependencies['number-allocator'] = '1.0.14';
  writeFileSync(inProject('package.json'), JSON.stringify(manifest));
  project.npm('install', '--prefer-offline', '--no-audit');
  // The checkout stands in for an installed copy, which would compile the addon once more.
  symlinkSync(root, inProject('node_modules/native-collections'), 'junction');

  const program = `
    const allocator = new (require('number-allocator').NumberAllocator)(1, 9);
    const { OrderedSet } = require('native-collections/js-sdsl');
    JSON.stringify([allocator.ss instanceof OrderedSet, allocator.alloc(), allocator.alloc()]);`;
  assert.deepEqual(JSON.parse(project.node('--print', program)), [true, 1, 2]);
});
