// Memory that really runs out. test/faults/ fails each allocation in turn, but only by pretence.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { Deque, List, Vector } from 'native-collections';
import { assertElements } from '../support/contents.mjs';
import { scenarios } from './programs/exhaustion-scenarios.mjs';
import { showsMemory } from '../support/runtime.mjs';

const program = fileURLToPath(new URL('programs/exhaust.mjs', import.meta.url));
const LIMIT_KIB = 4 * 2 ** 20;

// V8 must not want more room just when there is none, and must free buffers when it is told to.
const flags = [
  '--expose-gc',
  '--min-semi-space-size=1',
  '--max-semi-space-size=1',
  '--single-threaded',
];

// Otherwise malloc keeps room of its own, which a scenario could not take away.
const env = { ...process.env, MALLOC_ARENA_MAX: '1', MALLOC_MMAP_THRESHOLD_: '131072' };

describe('with no address space left', () => {
  for (const name of Object.keys(scenarios)) {
    it(`nothing is lost by ${name}`, { skip: !showsMemory }, () => {
      const command = [process.execPath, ...flags, program, name];
      const { status, signal, stdout, stderr } = spawnSync(
        'sh',
        ['-c', `ulimit -c 0 && ulimit -v ${LIMIT_KIB} && exec "$@"`, 'sh', ...command],
        { encoding: 'utf8', env },
      );
      assert.deepEqual([status, signal, stdout], [0, null, 'survived\n'], `${signal} ${stderr}`);
    });
  }
});

it('a sequence refuses to outgrow the JavaScript heap', () => {
  for (const Class of [Vector, Deque, List]) {
    const sequence = new Class(['kept']);
    assert.throws(() => sequence.resize(2 ** 32 - 2, 'fill'), { code: 'ERR_OUT_OF_MEMORY' });
    assertElements(sequence, ['kept']);
  }
});
