// Usage: npm run bench -- [row name, or words in it] [--only <library>] [--json <file>]
//        [--list] [--publish]
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { contest, type Result } from './harness/contest.mts';
import { machine, printMachine, printResult, printSummary } from './harness/report.mts';
import type { Row } from './harness/row.mts';
import { publishCharts } from './publish/charts.mts';
import { publishTable } from './publish/table.mts';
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
  for (const row of chosen) {
    const note = row.onlyWith ? ` (only with the word ${row.onlyWith})` : '';
    console.log(`${row.name.padEnd(50)} ${librariesOf(row).join(', ')}${note}`);
  }
} else {
  const results = runRows(chosen);
  if (options.publish && options.only === undefined) {
    await publishTable(results, rows);
    await publishCharts(results, rows);
  }
}

function rowsMatching(filter: string): Row[] {
  const named = rows.filter(({ name }) => name === filter);
  if (named.length > 0) return named;
  const words = filter.toLowerCase().split(' ');
  return rows
    .filter(({ name }) => words.every((word) => name.toLowerCase().includes(word)))
    .filter(({ onlyWith }) => !onlyWith || options.list || words.includes(onlyWith.toLowerCase()));
}

function groupsOf(selection: Row[]): Row[][] {
  const groups = new Map<string, Row[]>();
  for (const row of selection) {
    const key = row.group ?? row.name;
    groups.set(key, [...(groups.get(key) ?? []), row]);
  }
  return [...groups.values()];
}

function librariesOf(row: Row): string[] {
  return Object.keys(row.contenders).filter((library) => library.startsWith(options.only ?? ''));
}

function runRows(selection: Row[]): Result[] {
  printMachine();
  const results: Result[] = [];
  for (const group of groupsOf(selection)) {
    for (const result of contest(group, librariesOf(group[0]))) {
      printResult(result);
      results.push(result);
    }
  }
  printSummary(results);
  if (options.json)
    writeFileSync(options.json, `${JSON.stringify({ machine, results }, null, 2)}\n`);
  return results;
}
