// A run is what one call of the benchmark measured, and where. It can be saved and read back.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { dirname } from 'node:path';
import { cpuPath } from 'native-collections';
import type { Result } from './result.mts';

export interface Run {
  /** The CPU, the platform and the version of Node. */
  machine: string;
  /** The run was on a second Node, and is published apart from the rest. */
  secondNode: boolean;
  results: Result[];
}

export function describeMachine(node: string): string {
  const cpu = cpus().at(0)?.model ?? 'unknown CPU';
  const version = execFileSync(node, ['--version'], { encoding: 'utf8' }).trim();
  return `${cpu}, ${process.platform}-${process.arch}, Node ${version}, ${cpuPath} path`;
}

export function saveRun(file: string, run: Run): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify(run, null, 2)}\n`);
}

export function loadRun(file: string): Run {
  const run = JSON.parse(readFileSync(file, 'utf8')) as Partial<Run> | null;
  if (typeof run?.machine !== 'string' || !Array.isArray(run.results))
    throw new Error(`${file} was not saved by the benchmark's --json.`);
  return run as Run;
}

/** Joins the pieces of a run. Where a row is in several, the last counts. */
export function joinRuns(runs: Run[]): Run | undefined {
  const machines = new Set(runs.map(({ machine }) => machine));
  if (machines.size > 1)
    throw new Error(`These runs cannot share a table: ${[...machines].join('; ')}.`);
  const byName = new Map(runs.flatMap(({ results }) => results).map((one) => [one.name, one]));
  return runs.length === 0 ? undefined : { ...runs[0], results: [...byName.values()] };
}
