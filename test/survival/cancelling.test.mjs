import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { isEmulated, isNode, isSanitized } from '../support/runtime.mjs';
import { longJobs } from './programs/work.cjs';

const program = fileURLToPath(new URL('programs/cancelling.cjs', import.meta.url));

function firstToEnd(kind, ending, state) {
  // With one thread in the pool, the worker's job waits behind the other.
  const pool = state === 'queued' ? '1' : '2';
  const env = { ...process.env, NATIVE_COLLECTIONS_CPU: 'scalar', UV_THREADPOOL_SIZE: pool };
  return execFileSync(process.execPath, [program, kind, ending, state], { env, encoding: 'utf8' });
}

describe('a worker does not wait for its job', { skip: isEmulated || isSanitized }, () => {
  for (const kind of Object.keys(longJobs)) {
    it(`when it is terminated during ${kind}`, () => {
      assert.equal(firstToEnd(kind, 'terminate', 'running'), 'the worker\n');
    });
  }

  it('when it is terminated before the job has a thread', { skip: !isNode }, () => {
    assert.equal(firstToEnd('sortAsync', 'terminate', 'queued'), 'the worker\n');
  });

  for (const ending of ['exit', 'abort']) {
    it(`after an ${ending} of its own`, () => {
      assert.equal(firstToEnd('argsortAsync', ending, 'running'), 'the worker\n');
    });
  }
});
