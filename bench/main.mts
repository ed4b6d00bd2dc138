// Usage: npm run bench -- [row name, or words in it] [--part programs|reads|table|charts|headline]
//        [--only <library,...>] [--rounds <n>] [--node <path>] [--json <file>] [--list] [--publish]
//    or: npm run bench -- --from <file> [--from <file> ...] [--publish]
import { parseArgs } from 'node:util';
import { launcher } from './harness/launcher.mts';
import { printResults } from './harness/report.mts';
import { describeMachine, loadRun, saveRun, type Run } from './harness/runs.mts';
import { runRounds } from './harness/schedule.mts';
import { publish } from './publish/index.mts';
import { select, type Part } from './selection.mts';

const defaultRounds = 3;

const { values: options, positionals } = parseArgs({
  options: {
    part: { type: 'string' },
    only: { type: 'string' },
    rounds: { type: 'string' },
    node: { type: 'string' },
    json: { type: 'string' },
    from: { type: 'string', multiple: true },
    list: { type: 'boolean' },
    publish: { type: 'boolean' },
  },
  allowPositionals: true,
});

if (options.list) {
  list(chosenParts());
} else {
  const runs = options.from?.map(loadRun) ?? [measure(chosenParts())];
  for (const { machine, results } of runs) {
    console.log(`\n${machine}`);
    printResults(results);
  }
  if (options.publish) await publish(runs);
}

function chosenParts(): Part[] {
  const filter = positionals.join(' ');
  const parts = select({
    filter,
    // A second Node is for the headline rows, unless others are asked for.
    part: options.part ?? (options.node !== undefined && filter === '' ? 'headline' : undefined),
    only: options.only?.split(','),
    everything: options.list ?? false,
  });
  if (parts.length > 0) return parts;
  return fail('Nothing matches. `npm run bench -- --list` names each row and its libraries.');
}

function list(parts: Part[]): void {
  for (const { name, contenders, onlyWith } of parts.flatMap(({ rows }) => rows)) {
    const note = onlyWith ? ` (only with the word ${onlyWith})` : '';
    console.log(`${name.padEnd(62)} ${Object.keys(contenders).join(', ')}${note}`);
  }
}

function measure(parts: Part[]): Run {
  const rounds = Number(options.rounds ?? defaultRounds);
  if (!Number.isInteger(rounds) || rounds < 1) fail('--rounds takes a whole number, 1 or more.');
  const node = options.node ?? process.execPath;
  const launch = launcher(node);
  const run: Run = {
    machine: describeMachine(node),
    secondNode: node !== process.execPath,
    results: [],
  };
  for (const { rows, minutes } of parts) {
    const limits = { rounds, minutes: options.rounds === undefined ? minutes : Infinity };
    run.results.push(...runRounds(rows, launch, limits));
    // After each part, so that a failure in the next does not lose it.
    if (options.json) saveRun(options.json, run);
  }
  return run;
}

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}
