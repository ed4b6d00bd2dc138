import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { withoutLeakCheck } from '../support/child.mjs';
import { offLoop } from './programs/work.cjs';

const program = fileURLToPath(new URL('programs/ending.cjs', import.meta.url));

function outcomeOf(...args) {
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, [program, ...args], {
    encoding: 'utf8',
    env: { ...process.env, ...withoutLeakCheck },
  });
  return { status: signal ?? status, settled: stdout.split('settled').length - 1, stderr };
}

for (const kind of Object.keys(offLoop)) {
  describe(`with ${kind} under way`, () => {
    const exited = { status: 7, settled: 0, stderr: '' };

    for (const thread of ['main', 'worker']) {
      it(`exit() in the ${thread} thread keeps its code`, () => {
        assert.deepEqual(outcomeOf(kind, 'exit', thread), exited);
      });
    }

    it('in a worker, exit() in the main thread keeps its code', () => {
      assert.deepEqual(outcomeOf(kind, 'exit of the main thread', 'worker'), exited);
    });

    it('and not awaited, the process finishes it and ends', () => {
      assert.deepEqual(outcomeOf(kind, 'none', 'main'), { status: 0, settled: 6, stderr: '' });
    });
  });
}
