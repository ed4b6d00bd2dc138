import assert from 'node:assert/strict';
import { it } from 'node:test';
import { Deque, Vector } from 'native-collections';

for (const Class of [Vector, Deque]) {
  it(`disposing a large packed ${Class.name} frees its buffer with no collection`, () => {
    const sequence = new Class([], { type: Float64Array });
    sequence.resize(2 ** 21, 1);
    const copy = sequence.toTypedArray();
    const before = process.memoryUsage().arrayBuffers;
    sequence[Symbol.dispose]();
    assert.ok(before - process.memoryUsage().arrayBuffers >= 2 ** 23);
    assert.equal(copy.at(-1), 1);
    sequence.push(5);
    assert.deepEqual([...sequence], [5]);
  });
}
