import assert from 'node:assert/strict';
import { it } from 'node:test';
import { Deque, Vector } from 'native-collections';
import { isNode } from '../support/runtime.mjs';

const bufferBytes = () => process.memoryUsage()[isNode ? 'arrayBuffers' : 'external'];

for (const Class of [Vector, Deque]) {
  it(`disposing a large packed ${Class.name} frees its buffer with no collection`, () => {
    const sequence = new Class([], { type: Float64Array });
    sequence.resize(2 ** 21, 1);
    const copy = sequence.toTypedArray();
    const before = bufferBytes();
    sequence[Symbol.dispose]();
    assert.ok(before - bufferBytes() >= 2 ** 23);
    assert.equal(copy.at(-1), 1);
    sequence.push(5);
    assert.deepEqual([...sequence], [5]);
  });
}
