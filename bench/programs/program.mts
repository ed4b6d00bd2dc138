// A program is a whole job, written once over the few calls that each library makes in its own way.
import { speedRow, type Row } from '../harness/row.mts';
import { patient, time, type Work } from '../harness/timing.mts';
import { million, scramble, thousand } from '../workloads/keys.mts';

export const programSizes = [
  { label: '1k', size: thousand, floor: 0.8 },
  { label: '1M', size: million, floor: 1 },
];

export const programName = (label: string, title: string) => `program, ${label}: ${title}`;

/** `start` builds the program's state over one library, and each pass goes on from the last. */
export function programRows<Library>(
  title: string,
  libraries: Record<string, Library>,
  start: (library: Library, size: number) => Work,
): Row[] {
  return programSizes.map(({ label, size, floor }) => {
    const contenders = Object.entries(libraries).map(
      ([name, library]) => [name, () => time(start(library, size), patient)] as const,
    );
    return speedRow(programName(label, title), floor, Object.fromEntries(contenders));
  });
}

/** Passes of `count` steps, each of which returns a whole number for the checksum. */
export function steps(count: number, step: () => number): Work {
  return {
    operations: count,
    pass() {
      let checksum = 0;
      for (let done = 0; done < count; done++) checksum = (Math.imul(checksum, 31) + step()) | 0;
      return checksum;
    },
  };
}

/** Draws whole numbers below a limit, the same ones in every process. */
export function dice(): (limit: number) => number {
  let rolls = 0;
  return (limit) => Math.floor((scramble(rolls++) / 2 ** 32) * limit);
}
