import Benchmark from 'benchmark';
import { collectGarbage } from './garbage.mts';
import type { Measurement } from './row.mts';

const warmUpMilliseconds = 250;
const nanosecondsPerSecond = 1e9;

export interface Work {
  /** What the time of a pass is divided by. */
  operations: number;
  /** Runs before each pass, off the clock. */
  prepare?: () => void;
  /** Several milliseconds of work or more. Returns a checksum of every result. */
  pass: () => number;
}

/** The mean nanoseconds an operation. */
export async function time({ operations, prepare, pass }: Work): Promise<Measurement> {
  const answers: number[] = [];

  collectGarbage();
  prepare?.();
  const warmUntil = performance.now() + warmUpMilliseconds;
  do {
    answers.push(pass());
    prepare?.();
  } while (performance.now() < warmUntil);

  const { mean, rme } = await sample(() => answers.push(pass()), prepare);
  return { value: (mean * nanosecondsPerSecond) / operations, margin: rme, answers };
}

/** Times a single pass, for work that is too long to repeat. Warm the code up first. */
export function timeOnce({ operations, pass }: Omit<Work, 'prepare'>): Measurement {
  collectGarbage();
  const started = process.hrtime.bigint();
  const answer = pass();
  return { value: Number(process.hrtime.bigint() - started) / operations, answers: [answer] };
}

function sample(pass: () => void, between?: () => void): Promise<Benchmark.Stats> {
  return new Promise((resolve) => {
    const benchmark = new Benchmark({
      // Deferred and with next to no minimum time, a sample is exactly one pass, with no trial run.
      defer: true,
      minTime: Number.EPSILON,
      minSamples: 3,
      maxTime: 1,
      fn(deferred: Benchmark.Deferred) {
        pass();
        // One turn of the event loop keeps the finalizers that the pass caused on the clock.
        setImmediate(() => deferred.resolve());
      },
      onCycle: () => between?.(),
      onComplete: () => resolve(benchmark.stats),
    });
    benchmark.run();
  });
}
