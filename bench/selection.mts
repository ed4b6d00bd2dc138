// Turns the command line into the rows to run.
import type { Row } from './harness/row.mts';
import { wholeProgramRows } from './programs/index.mts';
import { chartRows } from './rows/charts.mts';
import { headlineNames } from './rows/headline.mts';
import { readRows, rows, tableRows } from './rows/index.mts';

export interface Part {
  rows: Row[];
  /** How long its rounds may take, unless their number is given. */
  minutes: number;
}

const parts: Record<string, Part | undefined> = {
  programs: { rows: wholeProgramRows, minutes: 5.5 },
  reads: { rows: readRows, minutes: 9.5 },
  table: { rows: tableRows, minutes: 14.5 },
  charts: { rows: chartRows, minutes: 3.75 },
  headline: { rows: rows.filter(({ name }) => headlineNames.includes(name)), minutes: 3.75 },
};

export interface Selection {
  /** A row's whole name, or words that must all be in it. `a|b` is either word. */
  filter: string;
  part?: string;
  /** The libraries, each by the start of its name. */
  only?: string[];
  /** Whether rows that must be asked for by a word count without it. */
  everything: boolean;
}

export function select({ filter, part, only, everything }: Selection): Part[] {
  const words = filter.toLowerCase().split(' ');
  const isWholeName = rows.some(({ name }) => name === filter);
  const matches = ({ name, onlyWith }: Row) =>
    isWholeName
      ? name === filter
      : words.every((word) => word.split('|').some((one) => name.toLowerCase().includes(one))) &&
        (!onlyWith || everything || words.includes(onlyWith.toLowerCase()));

  return (part === undefined ? ['programs', 'reads', 'table', 'charts'] : [part])
    .map(partNamed)
    .map(({ rows: all, minutes }) => ({
      rows: all.filter(matches).flatMap((row) => (only ? narrowed(row, only) : row)),
      minutes,
    }))
    .filter((chosen) => chosen.rows.length > 0);
}

function partNamed(name: string): Part {
  const part = parts[name];
  if (!part) throw new Error(`No part "${name}". Try: ${Object.keys(parts).join(', ')}.`);
  return part;
}

function narrowed(row: Row, only: string[]): Row[] {
  const kept = Object.entries(row.contenders).filter(([library]) =>
    only.some((start) => library.startsWith(start)),
  );
  return kept.length > 0 ? [{ ...row, contenders: Object.fromEntries(kept) }] : [];
}
