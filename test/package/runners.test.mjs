// Test runners evaluate the package afresh for each file, in a vm context or a worker.
import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { before, describe, it } from 'node:test';
import { Project } from './project.mjs';

const FILES = 12;

const vitest = (pool) => [
  'node_modules/vitest/vitest.mjs',
  ...['run', 'vitest-', `--pool=${pool}`, '--maxWorkers=1'],
];
const commands = {
  Jest: ['node_modules/jest/bin/jest.js', 'jest-', '--runInBand', '--transform={}', '--no-cache'],
  'Vitest with threads': vitest('threads'),
  'Vitest with vmThreads': vitest('vmThreads'),
};

describe('many test files in one process', () => {
  const project = new Project();

  before(() => {
    project.installTarball();
    project.install('jest@30.5.2', 'vitest@4.1.12', '--ignore-scripts');
    const inRunners = (file) => project.path('runners', file);
    for (let n = 0; n < FILES; n++) {
      copyFileSync(inRunners('jest.cjs'), inRunners(`jest-${n}.test.js`));
      copyFileSync(inRunners('vitest.mjs'), inRunners(`vitest-${n}.test.mjs`));
    }
  });

  for (const [name, command] of Object.entries(commands)) {
    it(`pass under ${name}, and do not add up in memory`, () => {
      const log = (project.env.SAMPLES = project.path('samples.jsonl'));
      writeFileSync(log, '');
      project.node('--expose-gc', ...command);
      const samples = readFileSync(log, 'utf8').trim().split('\n').map(JSON.parse);
      assert.equal(samples.length, FILES);
      assert.equal(new Set(samples.map(({ pid }) => pid)).size, 1);

      const sizes = samples.map(({ outsideHeap }) => outsideHeap);
      const growth = Math.min(...sizes.slice(-3)) - Math.min(...sizes.slice(2, 5));
      // Seven files lie between the two.
      const megabytes = sizes.map((size) => Math.round(size / 2 ** 20));
      assert.ok(growth < 3 * samples[0].kept, `MB outside the heap, by file: ${megabytes}`);
    });
  }
});
