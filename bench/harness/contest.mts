import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { ours, type Measurement, type Row } from './row.mts';

const child = fileURLToPath(new URL('child.mts', import.meta.url));

export interface Result extends Pick<Row, 'name' | 'unit' | 'target'> {
  figures: Record<string, Omit<Measurement, 'answers'>>;
  /** The best peer's figure over ours. */
  ratio?: number;
  /** Absent if there is no target, or what it needs was not measured. */
  met?: boolean;
}

/** Measures a group of rows, each library in a process of its own. Throws if answers differ. */
export function contest(group: Row[], libraries: string[]): Result[] {
  const measured = libraries.map((library) => measure(library, group));
  return group.map((row, nth) =>
    judge(row, new Map(libraries.map((library, index) => [library, measured[index][nth]]))),
  );
}

function judge({ name, unit, target }: Row, measurements: Map<string, Measurement>): Result {
  checkAgreement(name, measurements);

  const figures: Result['figures'] = {};
  for (const [library, { value, margin }] of measurements) figures[library] = { value, margin };
  const result = { name, unit, target, figures };

  const own = measurements.get(ours)?.value;
  if (own === undefined) return result;
  if (target && 'atMost' in target) return { ...result, met: own <= target.atMost };

  const peers = Object.keys(figures).filter((library) => library !== ours);
  if (peers.length === 0) return result;
  const ratio = Math.min(...peers.map((peer) => figures[peer].value)) / own;
  return { ...result, ratio, met: target && ratio >= target.ratio };
}

function measure(library: string, group: Row[]): Measurement[] {
  const args = [
    ...process.execArgv,
    '--expose-gc',
    child,
    library,
    ...group.map(({ name }) => name),
  ];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as Measurement[];
}

function checkAgreement(rowName: string, measurements: Map<string, Measurement>): void {
  const [[reference, { answers: expected }]] = measurements;
  for (const [library, { answers }] of measurements) {
    answers.slice(0, expected.length).forEach((answer, pass) => {
      // JSON turns the NaN of a failed look-up into null, on which all could agree.
      if (Number.isFinite(answer) && answer === expected[pass]) return;
      throw new Error(
        `${rowName}, pass ${pass}: ${library} answered ${answer}, ${reference} ${expected[pass]}.`,
      );
    });
  }
}
