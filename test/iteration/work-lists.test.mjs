// A loop that deletes each job and then adds the next leaves its container empty in between.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { describeHashed } from '../support/hashed-variants.mjs';
import { span } from '../support/numbers.mjs';
import { startsOf } from '../support/starts.mjs';

describeHashed('as a work list', (variant) => {
  for (const { name, make } of startsOf(variant)) {
    it(`drops no job when filled by ${name}`, async () => {
      for (const size of [1, 9, 1000]) {
        const jobs = await make(
          variant,
          span(0, size).map((n) => ({ key: variant.key(n), value: `value ${n}` })),
        );
        const done = [];
        for (const job of jobs) {
          done.push(job);
          variant.remove(jobs, job);
          if (jobs.size === 0 && done.length < size + 5)
            variant.add(jobs, variant.element(done.length));
        }
        assert.deepEqual(done, variant.elements(span(0, size + 5)));
      }
    });
  }
});
