// Decides which processes run, and in what order.
import { Contest } from './contest.mts';
import type { Launch } from './launcher.mts';
import type { Result } from './result.mts';
import type { Row } from './row.mts';

export interface Limits {
  rounds: number;
  /** The first round always runs in full. Later ones leave out what would not end in this time. */
  minutes: number;
}

/** Gives every group a round before any has its next, so a noisy minute spoils only one of them. */
export function runRounds(rows: Row[], launch: Launch, { rounds, minutes }: Limits): Result[] {
  const deadline = performance.now() + minutes * 60_000;
  const contests = contestsOf(rows);
  const run = (contest: Contest, round: number) => {
    const started = performance.now();
    contest.runRound(launch);
    const seconds = (performance.now() - started) / 1000;
    console.error(`round ${round}: ${contest.name}, ${seconds.toFixed(1)} s`);
  };

  for (const contest of contests) run(contest, 1);
  const repeated = contests.filter((contest) => !contest.rows.every(({ once }) => once));
  for (let round = 2; round <= rounds; round++) {
    // Each round gets an equal share of the time, so the closest results get every round and it
    // is the clearest that go without.
    const end = performance.now() + (deadline - performance.now()) / (rounds - round + 1);
    for (const contest of repeated.toSorted((a, b) => a.margin - b.margin)) {
      if (performance.now() + contest.milliseconds < end) run(contest, round);
      else console.error(`round ${round}: ${contest.name}, left out for lack of time`);
    }
  }

  const results = contests.flatMap((contest) => contest.results);
  return rows.flatMap((row) => results.filter(({ name }) => name === row.name));
}

function contestsOf(rows: Row[]): Contest[] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const name = row.group ?? row.name;
    groups.set(name, [...(groups.get(name) ?? []), row]);
  }
  return [...groups].map(([name, group]) => new Contest(name, group));
}
