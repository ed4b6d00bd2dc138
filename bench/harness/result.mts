import { checkAgreement } from './agreement.mts';
import { ours, type Measurement, type Row } from './row.mts';

export interface Figure {
  /** The median of `rounds`. */
  value: number;
  /** What each of the library's processes measured. */
  rounds: number[];
  idiom?: string;
}

export interface Result extends Pick<Row, 'name' | 'unit' | 'target'> {
  figures: Record<string, Figure>;
  /** The best peer's figure over ours. */
  ratio?: number;
  /** Absent if there is no target, or what it needs was not measured. */
  met?: boolean;
}

/** Each library's measurements of one row, one per round. */
export type Rounds = Map<string, Measurement[]>;

/** Throws if the answers differ. */
export function judge({ name, unit, target }: Row, rounds: Rounds): Result {
  const named = [...rounds].flatMap(([library, all]) =>
    all.map((one): [string, Measurement] => [library, one]),
  );
  checkAgreement(name, named);

  const figures = Object.fromEntries([...rounds].map(([library, all]) => [library, figureOf(all)]));
  const result = { name, unit, target, figures };
  if (!(ours in figures)) return result;

  const own = figures[ours].value;
  if (target && 'atMost' in target) return { ...result, met: own <= target.atMost };

  const peer = bestPeer(result);
  if (!peer) return result;
  const ratio = peer.value / own;
  return { ...result, ratio, met: target && ratio >= target.ratio };
}

export function bestPeer({ figures }: Result): (Figure & { library: string }) | undefined {
  return Object.entries(figures)
    .filter(([library]) => library !== ours)
    .map(([library, figure]) => ({ ...figure, library }))
    .sort((a, b) => a.value - b.value)
    .at(0);
}

function figureOf(measurements: Measurement[]): Figure {
  const sorted = measurements.toSorted((a, b) => a.value - b.value);
  const [lower, upper] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return {
    value: (lower.value + upper.value) / 2,
    rounds: measurements.map(({ value }) => value),
    idiom: lower.idiom,
  };
}
