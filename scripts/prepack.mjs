// Keeps binaries made from other sources out of the tarball.
// Usage: node scripts/prepack.mjs [--release]   (a release must have every binary)
import { discard, isFresh } from './prebuild/freshness.mjs';
import { binaryOf, releaseTargets } from './prebuild/targets.mjs';
import { filesBelow } from './support/files.mjs';
import { fail } from './support/run.mjs';

for (const file of filesBelow('prebuilds')) {
  if (!file.endsWith('.node') || isFresh(file)) continue;
  console.error(`Removing ${file}, which is stale. \`npm run prebuild\` makes it anew.`);
  discard(file);
}

if (process.argv.includes('--release')) {
  const missing = releaseTargets.map(binaryOf).filter((binary) => !isFresh(binary));
  if (missing.length > 0) fail(`A release also needs:\n  ${missing.join('\n  ')}`);
}
