// Programs that change the built-ins. Each runs in a process of its own.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { inChild } from '../support/child.mjs';

const input = fileURLToPath(new URL('../survival/programs/every-container.cjs', import.meta.url));

it('enumerable additions to the prototypes change nothing', () => {
  const program = (_, file) => {
    const useEveryContainer = require(file);
    for (const Class of [Object, Array, Function, String, Number]) Class.prototype.extra = () => 1;
    return useEveryContainer(1, 300);
  };
  assert.equal(inChild(program, { input }), 11);
});

it('a replaced `Date` changes no key, whether stored before or after', () => {
  const program = ({ compareKeys, HashSet, MultiIndex, SortedSet }) => {
    const Real = Date;
    const early = [new Real(1), new Real(2)];
    const sets = [new SortedSet(early), new HashSet(early)];
    const cursors = sets.map((set) => set.begin());
    const range = sets[0].range({ gte: early[1] });
    const records = new MultiIndex({ at: { kind: 'sorted', by: (date) => date } }, early);
    cursors.forEach((cursor) => cursor.current);
    globalThis.Date = class extends Real {};
    const read = () => cursors.map((cursor) => cursor.current.getTime());
    const before = read();
    for (const set of sets) set.add(new Date(3)).add(new Real(3));
    const kept = records.index('at').begin();
    records.replace(early[0], early[0]);
    return [
      [...before, ...read()],
      sets.map((set) => [...set].map(Number)),
      [...range].map(Number),
      [kept.valid, records.delete(early[0])],
      compareKeys(new Real(1), new Date(1)),
    ];
  };
  // prettier-ignore
  assert.deepEqual(inChild(program), [[1, 1, 1, 1], [[1, 2, 3], [1, 2, 3]], [2, 3], [true, true], 0]);
});

it('the …Async calls settle while the timers are faked', () => {
  const program = async ({ SortedSet }) => {
    const timers = require('node:timers');
    for (const name of ['setImmediate', 'setTimeout', 'setInterval']) {
      globalThis[name] = timers[name] = () => {};
    }
    const keys = Array.from({ length: 200_000 }, (_, n) => `key ${n}`);
    return (await SortedSet.fromColumnsAsync(keys, { onProgress() {} })).size;
  };
  assert.equal(inChild(program), 200_000);
});

it('no built-in that lies, throws or re-enters can crash the process or hurt a bystander', () => {
  const program = async ({ SortedMap }, file) => {
    const useEveryContainer = require(file);
    const { apply, getOwnPropertyDescriptor, getPrototypeOf } = Reflect;
    const bystander = new SortedMap([[['key', 1n], 'value']]);
    const other = new SortedMap();
    const misdeeds = [
      () => 2 ** 31,
      () => {
        throw new Error('planted');
      },
      (call) => (other.set(['other', 2], {}).delete(['other', 2]), call()),
    ];
    const victims = [
      [Array.prototype, ['push', 'slice', 'map', 'fill', 'sort']],
      [getPrototypeOf(Uint8Array.prototype), ['set', 'subarray', 'fill']],
      [DataView.prototype, ['setUint32', 'getUint32', 'setFloat64']],
      [String.prototype, ['slice']],
      [Math, ['min', 'max']],
    ];
    let struck = 0;
    for (const [holder, names] of victims) {
      for (const name of names) {
        for (const misdeed of misdeeds) {
          for (const nth of [1, 4, 25]) {
            const original = getOwnPropertyDescriptor(holder, name).value;
            let calls = 0;
            holder[name] = function (...args) {
              const call = () => apply(original, this, args);
              if (++calls !== nth) return call();
              struck++;
              return misdeed(call);
            };
            await useEveryContainer(1, 12).catch(() => {});
            holder[name] = original;
          }
        }
      }
    }
    return [struck > 50, bystander.get(['key', 1n]), await useEveryContainer(1, 300)];
  };
  assert.deepEqual(inChild(program, { input }), [true, 'value', 11]);
});
