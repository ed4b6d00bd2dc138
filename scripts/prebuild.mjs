// Builds the binaries that ship in the package. Run it through npm, which brings node-gyp.
// Usage: npm run prebuild [-- target ...]   ("host" is this machine; default: all that it can build)
import { ensurePrebuild } from './prebuild/build.mjs';
import { host, localTargets } from './prebuild/targets.mjs';
import { requireDebianPackages } from './support/debian.mjs';
import { fail } from './support/run.mjs';

const names = process.argv.slice(2);
const targets = names.length === 0 ? localTargets : names.map(localTarget);

requireDebianPackages(targets.flatMap((target) => target.packages ?? []));
targets.forEach(ensurePrebuild);

/** @param {string} name */
function localTarget(name) {
  if (name === 'host') return host;
  const known = localTargets.map((target) => target.name).join(', ');
  return (
    localTargets.find((target) => target.name === name) ??
    fail(`This machine cannot build "${name}". Try: host, ${known}.`)
  );
}
