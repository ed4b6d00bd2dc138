// Files named *.faults.mjs need the addon that `npm run test:sanitized` builds.
import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import loadAddon from 'node-gyp-build';

const { failAllocation } = loadAddon(fileURLToPath(new URL('../..', import.meta.url)));

/**
 * Runs `act(subject)` on a fresh subject with its first native allocation failing, then its second,
 * and so on until it needs no more. Each run must either throw `ERR_OUT_OF_MEMORY` and leave the
 * subject as it was, or have the effect that it has with memory to spare. Returns how many threw.
 */
export async function failEachAllocation(create, act, observe) {
  const before = observe(create());
  const untroubled = create();
  const result = await act(untroubled);
  const after = observe(untroubled);

  let failures = 0;
  for (let nth = 1, left = 0; left === 0; nth += Math.ceil(nth / 12)) {
    const subject = create();
    let outcome;
    failAllocation(nth);
    try {
      const pending = act(subject);
      outcome = { result: pending instanceof Promise ? await pending : pending };
    } catch (error) {
      outcome = { error };
    }
    left = failAllocation(0);
    if ('error' in outcome) {
      failures++;
      assert.equal(outcome.error.code, 'ERR_OUT_OF_MEMORY', outcome.error.stack);
      assert.ok(outcome.error instanceof RangeError);
      assert.deepEqual(observe(subject), before, `after allocation ${nth} failed`);
      outcome = { result: await act(subject) };
    }
    assert.deepEqual([outcome.result, observe(subject)], [result, after]);
  }
  return failures;
}
