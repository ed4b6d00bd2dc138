import { filesBelow } from '../support/files.mjs';
import { buildIfStale } from './stamp.mjs';

export function ensureDist() {
  const settings = ['package-lock.json', 'tsconfig.base.json', 'tsconfig.lib.json'];
  const target = {
    name: 'dist',
    inputs: [...settings, ...filesBelow('scripts/dist'), ...filesBelow('lib')],
    output: 'dist/index.js',
  };
  return buildIfStale(target, async () => {
    // Imported late: it needs the dependencies, and is slow to load.
    const { buildDist } = await import('../dist/build.mjs');
    await buildDist();
  });
}
