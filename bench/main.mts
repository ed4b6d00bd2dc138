// Usage: npm run bench -- [row name, or words in it] [--only <library>] [--json <file>]
//        [--list] [--publish]
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { contest, type Result } from './harness/contest.mts';
import { publish } from './harness/page.mts';
import { machine, printMachine, printResult, printSummary } from './harness/report.mts';
import type { Row } from './harness/row.mts';
import { rows } from './rows/index.mts';

const { values: options, positionals } = parseArgs({
  options: {
    only: { type: 'string' },
    json: { type: 'string' },
    list: { type: 'boolean' },
    publish: { type: 'boolean' },
  },
  allowPositionals: true,
});

const chosen = rowsMatching(positionals.join(' ')).filter((row) => librariesOf(row).length > 0);
if (chosen.length === 0) {
  console.error('Nothing matches. `npm run bench -- --list` names each row and its libraries.');
  process.exitCode = 1;
} else if (options.list) {
  for (const row of chosen) console.log(`${row.name.padEnd(50)} ${librariesOf(row).join(', ')}`);
} else {
  const results = runRows(chosen);
  const names = rows.map(({ name }) => name);
  if (options.publish && options.only === undefined) await publish(results, names);
}

function rowsMatching(filter: string): Row[] {
  const named = rows.filter(({ name }) => name === filter);
  if (named.length > 0) return named;
  const words = filter.toLowerCase().split(' ');
  return rows.filter(({ name }) => words.every((word) => name.toLowerCase().includes(word)));
}

function librariesOf(row: Row): string[] {
  return Object.keys(row.contenders).filter((library) => library.startsWith(options.only ?? ''));
}

function runRows(selection: Row[]): Result[] {
  printMachine();
  const results: Result[] = [];
  for (const row of selection) {
    const result = contest(row, librariesOf(row));
    printResult(result);
    results.push(result);
  }
  printSummary(results);
  if (options.json)
    writeFileSync(options.json, `${JSON.stringify({ machine, results }, null, 2)}\n`);
  return results;
}
