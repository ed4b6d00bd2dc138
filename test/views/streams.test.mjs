import assert from 'node:assert/strict';
import { PassThrough, Readable, Writable } from 'node:stream';
import { describe, it } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import { generate, iota, pipe, zipAsync } from 'native-collections/views';
import { assertCode, explode, Planted } from '../support/errors.mjs';
import { closable } from '../support/iterables.mjs';

async function gather(tuples) {
  const all = [];
  for await (const tuple of tuples) all.push(tuple);
  return all;
}

const endlessStream = () => Readable.from(iota(0));

describe('zipAsync', () => {
  it('pairs streams with other sources, to the shortest, and closes the rest', async () => {
    const [stream, iterator] = [endlessStream(), closable([7, 8, 9, 10])];
    const tuples = await gather(zipAsync(stream, 'ab', iterator));
    assert.deepEqual(tuples, [
      [0, 'a', 7],
      [1, 'b', 8],
    ]);
    assert.deepEqual([stream.destroyed, iterator.closings], [true, 1]);
    assert.deepEqual(await gather(zipAsync()), []);
  });

  it('does not wait for a silent stream once another source has ended', async () => {
    const silent = new PassThrough();
    assert.deepEqual(await gather(zipAsync(silent, [])), []);
    assert.equal(silent.destroyed, true);
  });

  it('closes its sources when it is left, read or not', async () => {
    const streams = [endlessStream(), endlessStream()];
    for await (const [n] of zipAsync(streams[0])) if (n === 1) break;
    await zipAsync(streams[1]).return();
    assert.deepEqual(
      streams.map(({ destroyed }) => destroyed),
      [true, true],
    );
  });

  it('closes the others when one fails', async () => {
    const [silent, failing] = [new PassThrough(), new PassThrough()];
    const tuples = gather(zipAsync(silent, failing));
    failing.destroy(new Planted());
    await assert.rejects(tuples, Planted);
    assert.equal(silent.destroyed, true);
  });

  it('refuses what is no source', () => assertCode('ERR_INVALID_ARG_TYPE', () => zipAsync([], 1)));
});

describe('pipe', () => {
  const sinkWith = (write) => new Writable({ objectMode: true, highWaterMark: 2, write });

  it('waits for a full stream, and ends it', async () => {
    const written = [];
    let [pulled, lead] = [0, 0];
    const sink = sinkWith((n, _, done) => {
      lead = Math.max(lead, pulled - written.push(n));
      setImmediate(done);
    });
    await pipe(generate(() => pulled++).take(50), sink);
    assert.deepEqual(written, [...Array(50).keys()]);
    assert.ok(lead <= 2, `read ${lead} ahead`);
    assert.equal(sink.writableFinished, true);
  });

  it('closes the source when the stream fails or is destroyed', async () => {
    for (const write of [
      (_n, _, done) => done(new Planted()),
      (_n, _, done) => void turn().then(() => done(new Planted())),
      function () {
        this.destroy(new Planted());
      },
    ]) {
      const source = closable(iota(0));
      await assert.rejects(pipe(source, sinkWith(write)), Planted);
      assert.equal(source.closings, 1);
    }
  });

  it('destroys the stream when the source fails', async () => {
    const sink = sinkWith((_n, _, done) => done());
    await assert.rejects(pipe(iota(0).map(explode), sink), Planted);
    assert.equal(sink.destroyed, true);
  });

  it('takes async sources and web streams', async () => {
    const written = [];
    await pipe(Readable.from([1, 2]), new WritableStream({ write: (n) => void written.push(n) }));
    assert.deepEqual(written, [1, 2]);
  });

  it('refuses what is no stream', async () => {
    await assert.rejects(pipe([1], []), { code: 'ERR_INVALID_ARG_TYPE' });
  });
});
