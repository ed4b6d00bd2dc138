import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { keyKinds } from '../../support/key-kinds.mjs';
import { forAll } from '../../support/random.mjs';
import { Draw } from './draw.mjs';
import { Pair } from './pair.mjs';
import { steps } from './steps.mjs';

const anyState = fc.noShrink(fc.noBias(fc.nat()));
const anyStep = fc.tuple(fc.noBias(fc.constantFrom(...Object.keys(steps), 'clone')), anyState);
const anyScript = fc.noBias(fc.array(anyStep, { maxLength: 400, size: 'max' }));

function run(variant, kind, size, fillState, script) {
  const universe = 3 * size + 20;
  const pairs = [new Pair(variant)];
  const filler = new Draw(fillState, { pair: pairs[0], makeKey: kind.early, universe });
  for (let left = size; left > 0; left--) pairs[0].put(filler.freshKey(), filler.value());

  for (const [name, state] of script) {
    const pair = pairs[state % pairs.length];
    const draw = new Draw(state, { pair, makeKey: kind.late, universe });
    if (name !== 'clone') steps[name](pair, draw);
    else if (pairs.push(pair.clone()) > 2) pairs.splice(draw.below(3), 1);
    assert.equal(pair.real.size, pair.model.size);
  }
  for (const pair of pairs) pair.assertWhole();
}

/** Declares random runs of every operation against a sorted array, for each kind of key. */
export function mixedRuns(variant) {
  keyKinds.forEach((kind, kindIndex) => {
    const check = (sizes, runs) => () =>
      forAll([sizes, anyState, anyScript], (...drawn) => run(variant, kind, ...drawn), { runs });

    it(`small trees of ${kind.name}`, check(fc.nat(200), variant.hasComparator ? 1 : 3));

    // Under a comparator the tree never sees the keys, so one kind stands for all.
    if (!variant.hasComparator || kindIndex === 0) {
      it(`deep trees of ${kind.name}`, check(fc.constant(6500), 1));
    }
  });
}
