import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { inChild } from '../support/child.mjs';

/** Runs `program` twice in a new process. Gives what it returned, and the warnings. */
function warningsOf(program) {
  const listen = async (library, source) => {
    const warnings = [];
    process.on('warning', ({ code, message }) => warnings.push({ code, message }));
    const run = new Function(`return ${source}`)();
    const [result] = [run(library), run(library)];
    await new Promise(setImmediate);
    return { result, warnings };
  };
  return inChild(listen, { input: String(program), flags: ['--no-warnings'] });
}

const mistakes = {
  NAN_SORT_KEY: [
    [({ SortedSet }) => new SortedSet(['a', 'b'], { by: (key) => [1, -key] }).size, 1, /fields/],
    [
      ({ SortedSet }) => [...new SortedSet(['a', 'b'], { by: (key) => -key })],
      ['a'],
      /descending.*fields/,
    ],
    [
      ({ HashSet }) => new HashSet().size + HashSet.fromColumns([{}, {}], { by: Number }).size,
      1,
      /NaN/,
    ],
    [
      ({ MultiIndex }) => new MultiIndex({ n: { kind: 'sorted', by: (r) => -r.n } }, [{}]).size,
      1,
      /NaN/,
    ],
  ],
  IGNORED_OPTION: [
    [
      ({ SortedSet }) => [...new SortedSet([2, 1], { by: Number, reverse: true })],
      [1, 2],
      /descending.*reverse/,
    ],
    [
      ({ SortedSet }) => [...new SortedSet([2, 1], { by: Number, descending: 1 })],
      [1, 2],
      /descending/,
    ],
    [
      ({ SortedSet }) => [...new SortedSet([2, 1], { compare: (a, b) => a - b, fields: ['desc'] })],
      [1, 2],
      /fields/,
    ],
    [
      ({ HashSet }) => [...new HashSet([1, 2], { by: Number, descending: true })],
      [1, 2],
      /descending/,
    ],
  ],
  UNARY_COMPARATOR: [[({ SortedSet }) => new SortedSet([1], (key) => key).size, 1, /\{ by \}/]],
  BOUND_KIND: [
    [({ SortedSet }) => new SortedSet([1, 2]).range({ lt: new Date(0) }).delete(), 2, /Convert/],
    [({ SortedSet }) => new SortedSet([1, 2]).range({ lte: NaN }).delete(), 2, /NaN/],
    [
      ({ SortedSet }) =>
        new SortedSet(['a'], { descending: true }).range({ gt: 0 }).slice(0).delete(),
      1,
      /kind/,
    ],
    [({ SortedSet }) => new SortedSet([1, 2]).range({ gt: 0, gte: '1' }).delete(), 0, /kind/],
    [
      ({ MultiIndex }) =>
        new MultiIndex({ n: { kind: 'sorted', by: Number } }, [1])
          .index('n')
          .range({ lt: 1n })
          .delete(),
      1,
      /kind/,
    ],
  ],
};

describe('a call that is almost surely a mistake', () => {
  for (const [word, cases] of Object.entries(mistakes)) {
    it(`keeps its result, and warns once of ${word}`, () => {
      for (const [program, expected, remedy] of cases) {
        const { result, warnings } = warningsOf(program);
        assert.deepEqual(result, expected);
        assert.deepEqual(
          warnings.map(({ code }) => code),
          [`NATIVE_COLLECTIONS_${word}`],
        );
        assert.match(warnings[0].message, remedy);
      }
    });
  }

  it('is told from correct calls that look like it', () => {
    const { warnings } = warningsOf(({ SortedSet }) => {
      new SortedSet([NaN, 1], { by: (key) => -key, descending: undefined });
      new SortedSet([1, 2], (a, b) => a - b).range({ lt: 2 }).delete();
      new SortedSet(['a'], new Intl.Collator());
      new SortedSet([1, NaN]).range({ lt: NaN }).delete();
      new SortedSet([1, 'a', [0]]).range({ gt: 'b', lt: [] }).delete();
      new SortedSet([1]).range({ lt: new Date(0) }).toArray();
      new SortedSet().range({ lt: new Date(0) }).delete();
    });
    assert.deepEqual(warnings, []);
  });
});
