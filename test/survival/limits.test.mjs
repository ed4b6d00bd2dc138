// Each call runs in a small heap, and must not raise the process's peak memory by much.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { inChild } from '../support/child.mjs';
import { showsMemory } from '../support/runtime.mjs';

const file = fileURLToPath(new URL('programs/beyond-limits.cjs', import.meta.url));

async function faultsOf(_, { file, expected, mostMegabytes }) {
  const peak = () => process.resourceUsage().maxRSS / 1024;
  const faults = [];
  for (const [name, call] of require(file)[expected]) {
    const before = peak();
    let outcome;
    try {
      outcome = (await call()) ? 'present' : 'absent';
    } catch (error) {
      outcome = error.code ?? error.stack;
    }
    if (outcome !== expected) faults.push(`${name}: ${outcome}`);
    if (peak() - before > mostMegabytes) faults.push(`${name}: took ${peak() - before} MB`);
  }
  return faults;
}

for (const expected of ['ERR_KEY_TOO_LARGE', 'absent', 'ERR_OUT_OF_RANGE']) {
  it(`what is far past a limit is ${expected}, without first taking the memory`, () => {
    const input = { file, expected, mostMegabytes: showsMemory ? 100 : 1e6 };
    assert.deepEqual(inChild(faultsOf, { input, flags: ['--max-old-space-size=128'] }), []);
  });
}
