import assert from 'node:assert/strict';
import fc from 'fast-check';
import { forAll } from '../../support/random.mjs';
import { RANGE } from './keys.mjs';

const VALUES = [undefined, null, NaN, -0, 1.5, 'text', Object.freeze({ an: 'object' }), false];
const below = (limit) => fc.noBias(fc.nat(limit - 1));

/** Replaces each key or value that is an object by its serial, so that identity is compared too. */
function traced(result, serials) {
  if (serials.has(result)) return { serial: serials.get(result) };
  return Array.isArray(result) ? result.map((item) => traced(item, serials)) : result;
}

function outcomeOf(step, side, input, serials) {
  try {
    return { result: traced(step(side, input), serials) };
  } catch (error) {
    return { thrown: error.constructor };
  }
}

/**
 * Takes the two sides that `open(keys)` returns through the same steps. A step is called with a side
 * and an input, and must return the same, or throw the same class, on both.
 */
export function runAlike({ keyAt, late }, open, steps, finish) {
  const names = Object.keys(steps);
  const draw = fc.tuple(below(names.length), below(RANGE), below(RANGE), below(1024));
  const script = fc.array(draw, { minLength: 1, maxLength: 500, size: 'max' });
  const run = (size, draws) => {
    const serials = new Map([[VALUES[6], 0]]);
    const noted = (key) => {
      if (Object(key) === key) serials.set(key, serials.size);
      return key;
    };
    const sides = open(Array.from({ length: size }, (_, n) => noted(keyAt((n * 7) % RANGE))));
    const check = (name, step, input) => {
      const [expected, actual] = sides.map((side) => outcomeOf(step, side, input, serials));
      assert.deepEqual({ name, ...actual }, { name, ...expected });
    };
    draws.forEach(([step, a, b, n], index) => {
      const isLate = (bits) => late !== undefined && 2 * index > draws.length && bits % 5 === 0;
      const key = noted(isLate(n) ? late(a) : keyAt(a));
      const near = n % 3 === 0 ? b : (a + (b % 12)) % RANGE;
      const other = noted(isLate(n + b) ? late(near) : keyAt(near));
      const input = { key, other, n, value: VALUES[n % 16] ?? (n % 16 < 2 ? VALUES[n % 16] : b) };
      check(names[step], steps[names[step]], { ...input, flag: [true, false, undefined][b % 3] });
    });
    check('the contents', finish, {});
  };
  forAll([fc.constantFrom(0, 3, 80, 500), script], run, { runs: Number(process.env.RUNS ?? 6) });
}
