import type { Measurement } from './row.mts';

/** Throws unless all the named measurements gave the same answer in each pass that they share. */
export function checkAgreement(subject: string, measurements: [string, Measurement][]): void {
  const [reference, { answers: expected }] = measurements.reduce((longest, next) =>
    next[1].answers.length > longest[1].answers.length ? next : longest,
  );
  for (const [name, { answers }] of measurements) {
    answers.forEach((answer, pass) => {
      // JSON turns the NaN of a failed look-up into null, on which all could agree.
      if (Number.isFinite(answer) && answer === expected[pass]) return;
      throw new Error(
        `${subject}, pass ${pass}: ${name} answered ${answer}, ${reference} ${expected[pass]}.`,
      );
    });
  }
}
