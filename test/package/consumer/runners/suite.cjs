// The tests of each file that Jest and Vitest run. It is handed their API and the package.
const { appendFileSync } = require('node:fs');

module.exports = ({ test, expect, timers }, library, bulk) => {
  const { compareKeys, CursorError, Deque, HashMap, HashSet, List, MultiIndex } = library;
  const { PriorityQueue, SortedMap, SortedMultiMap, SortedMultiSet, SortedSet, Vector } = library;

  const makers = [
    ...[SortedMap, SortedMultiMap, HashMap].map((Class) => (n) => new Class([['key', { n }]])),
    ...[SortedSet, SortedMultiSet, HashSet, Vector, Deque, List].map(
      (Class) => (n) => new Class([n]),
    ),
    (n) => new PriorityQueue([[n, 0]]),
    (n) => new MultiIndex({ all: { kind: 'sequenced' } }, [{ n }]),
  ];

  test('containers are equal only with the same contents', () => {
    for (const make of makers) {
      for (const matcher of ['toEqual', 'toStrictEqual']) {
        expect(make(1))[matcher](make(1));
        expect(() => expect(make(1))[matcher](make(2))).toThrow();
      }
    }
  });

  test('errors are of the classes that a test sees', () => {
    expect(() => new SortedSet([{}])).toThrow(TypeError);
    expect(() => new Vector().set(1, 1)).toThrow(RangeError);
    expect(() => new List().end().current).toThrow(CursorError);
    expect(() => new List().end().current).toThrow(Error);
    expect(() => new HashSet([{}])).toThrow(expect.objectContaining({ code: 'ERR_KEY_TYPE' }));
  });

  test('Dates, bytes and arrays are keys', () => {
    const keys = [new Date(5), Buffer.of(0x80), Buffer.of(0x81), [1, new Date(6)]];
    const set = new SortedSet([keys[3], Uint8Array.of(0x81), keys[1], keys[0]]);
    expect([...set]).toStrictEqual(keys);
    expect(set.first()).toBeInstanceOf(Date);
    expect(set.range({ prefix: Uint8Array.of(0x80) }).size).toBe(1);
    expect(compareKeys(keys[1], keys[2])).toBe(-1);
    expect(new HashSet(keys).has(require('node:fs').statSync('.').mtime)).toBe(false);
    expect(set.hasMany(Float64Array.of(1))).toStrictEqual(Uint8Array.of(0));
  });

  test('fake timers stop neither the …Async calls nor Date keys', async () => {
    const early = new Date(1);
    const set = new SortedSet([early]);
    const cursor = set.begin();
    const words = Array.from({ length: 30_000 }, (_, n) => `word ${n}`);
    // With the clock left real, the work does pause for the event loop.
    for (const options of [undefined, timers.allButTheClock]) {
      timers.useFakeTimers(options);
      try {
        expect((await SortedSet.fromColumnsAsync(words, { onProgress() {} })).size).toBe(30_000);
        expect([...(await bulk.sortAsync(Int32Array.of(2, 1)))]).toEqual([1, 2]);
        expect(set.add(new Date(0)).has(early)).toBe(true);
        expect(cursor.current.getTime()).toBe(1);
      } finally {
        timers.useRealTimers();
      }
    }
  }, 60_000);

  test('a container that is never cleared goes with its file', async () => {
    const padding = '.'.repeat(4000);
    const kept = (globalThis.kept = new SortedSet());
    while (kept.size < 4000) kept.add(kept.size + padding);
    for (let round = 0; round < 2; round++) {
      gc();
      await new Promise((resolve) => setTimeout(resolve));
    }
    const { rss, heapTotal } = process.memoryUsage();
    const sample = { pid: process.pid, outsideHeap: rss - heapTotal, kept: kept.memoryUsage() };
    appendFileSync(process.env.SAMPLES, `${JSON.stringify(sample)}\n`);
  }, 60_000);
};
