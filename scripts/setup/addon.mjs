import { filesBelow } from '../support/files.mjs';
import { runNpm } from '../support/run.mjs';
import { buildIfStale } from './stamp.mjs';

export function ensureAddon() {
  const target = {
    name: 'addon',
    inputs: ['binding.gyp', 'node_modules/node-addon-api/package.json', ...filesBelow('native')],
    output: 'build/Release/native_collections.node',
  };
  // Through npm, which brings its own node-gyp and the settings for it.
  return buildIfStale(target, () => runNpm(['run', '--silent', 'build:addon']));
}
