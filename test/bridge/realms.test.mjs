import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { describe, it } from 'node:test';
import { createContext, runInContext } from 'node:vm';
import { Worker } from 'node:worker_threads';
import { SortedMap } from 'native-collections';
import { callSource, inChild, withoutLeakCheck } from '../support/child.mjs';
import { assertElements } from '../support/contents.mjs';

function inWorker(program, input) {
  const source = `const { parentPort } = require('node:worker_threads');
    globalThis.report = (message) => parentPort.postMessage(message);
    ${callSource(program, input)}`;
  return new Worker(source, { eval: true });
}

/** Evaluates the library's JavaScript afresh over the one addon, as Jest does for each file. */
function evaluateIn(context, file = createRequire(import.meta.url).resolve('native-collections')) {
  const outer = createRequire(file);
  const require = (name) =>
    name.startsWith('.') ? evaluateIn(context, outer.resolve(name)) : outer(name);
  const module = { exports: {} };
  const source = `(function (module, exports, require, __dirname) {${readFileSync(file, 'utf8')}\n})`;
  runInContext(source, context)(module, module.exports, require, dirname(file));
  return module.exports;
}

describe('workers', () => {
  it('each have containers of their own', async () => {
    const program = ({ SortedMap }, step) => {
      const map = new SortedMap();
      for (let n = 0; n < 20_000; n++) map.set(`key ${n * step}`, { n });
      globalThis.report([map.size, map.get(`key ${7 * step}`)]);
    };
    const reports = await Promise.all([1, 2, 3].map((n) => once(inWorker(program, n), 'message')));
    for (const [report] of reports) assert.deepEqual(report, [20_000, { n: 7 }]);
  });

  it('can be terminated in the middle of a call', async () => {
    const map = new SortedMap([['main', 1]]);
    const program = ({ SortedMap }) => {
      const busy = new SortedMap();
      for (let n = 0; ; n++) {
        busy
          .set(`key ${n % 5000}`, n)
          .clone()
          .last();
        if (n === 2000) globalThis.report('busy');
      }
    };
    for (let round = 0; round < 4; round++) {
      const worker = inWorker(program);
      await once(worker, 'message');
      assert.equal(await worker.terminate(), 1);
    }
    assertElements(map, [['main', 1]]);
  });
});

describe('a copy of the library in another context', () => {
  const context = createContext({ process, Buffer });

  it('works beside this one', () => {
    const maps = [SortedMap, evaluateIn(context).SortedMap, evaluateIn(context).SortedMap].map(
      (Class) => new Class(),
    );
    for (let n = 0; n < 300; n++) maps[n % 3].set(`key ${n}`, n);
    maps.forEach((map, n) => assert.deepEqual([map.size, map.get(`key ${n}`)], [100, n]));
    assert.equal(maps[0].union(maps[1]).size, 200);
  });

  it('orders byte keys, which come as Buffers of the outer context', () => {
    const { compareKeys, Vector } = evaluateIn(context);
    const [low, high] = [Uint8Array.of(0x80), Uint8Array.of(0x81)];
    assert.equal(compareKeys(low, high), -1);
    assert.equal(new Vector([low, high]).unique(), 0);
    const set = new (evaluateIn(context).SortedSet)([low, high]);
    assert.equal(set.range({ prefix: low }).size, 1);
  });

  it('makes its errors and keys in that context', () => {
    const set = new (evaluateIn(context).SortedSet)([new Date(1), [1]]);
    const [TheirDate, TheirArray, TheirTypeError] = runInContext(
      '[Date, Array, TypeError]',
      context,
    );
    assert.ok(set.first() instanceof TheirDate);
    assert.ok(set.last() instanceof TheirArray);
    assert.throws(() => set.add({}), TheirTypeError);
  });
});

describe('a process', () => {
  for (const ending of ['runs out of work', 'calls exit()']) {
    it(`ends cleanly with containers alive when it ${ending}`, () => {
      const program = ({ SortedMap }, exits) => {
        const map = new SortedMap();
        for (let n = 0; n < 5000; n++) map.set(`key ${n}`, map.clone());
        process.on('exit', () => map.set('late', map.begin()));
        if (exits) setImmediate(() => process.exit(0));
        return map.size;
      };
      const exits = ending === 'calls exit()';
      assert.equal(inChild(program, { input: exits, env: exits ? withoutLeakCheck : {} }), 5000);
    });
  }
});
