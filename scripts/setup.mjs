// Brings a checkout up to date, doing only what is stale. It runs before anything is installed.
// Usage: node scripts/setup.mjs [dependencies | addon | dist]   (default: everything)
import { ensureAddon } from './setup/addon.mjs';
import { ensureDependencies } from './setup/dependencies.mjs';
import { ensureDist } from './setup/dist.mjs';
import { lockCheckout } from './setup/lock.mjs';
import { fail } from './support/run.mjs';

/** @type {Record<string, (() => Promise<void>)[] | undefined>} */
const buildsByGoal = {
  dependencies: [],
  addon: [ensureAddon],
  dist: [ensureDist],
  everything: [ensureAddon, ensureDist],
};

const goal = process.argv[2] ?? 'everything';
const builds =
  buildsByGoal[goal] ?? fail(`No goal "${goal}". Try: ${Object.keys(buildsByGoal).join(', ')}.`);

await lockCheckout();
ensureDependencies();
for (const build of builds) await build();
