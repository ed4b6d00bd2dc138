// What lodash and proxies make of a container. docs/migrating.md says the same.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import _ from 'lodash';
import ts from 'typescript';
import { codeBlocks } from '../support/code-blocks.mjs';
import { assertElements } from '../support/contents.mjs';
import { assertCode } from '../support/errors.mjs';
import { describeContract } from './containers.mjs';

const page = readFileSync(new URL('../../docs/migrating.md', import.meta.url), 'utf8');
const { source } = codeBlocks(page, 'ts').find((block) => block.source.includes('isEqualWith'));
const definitions = source.slice(
  source.indexOf('const isContainer'),
  source.indexOf('const state'),
);
const recipes = new Function('_', `${ts.transpile(definitions)}; return { cloneDeep, isEqual };`)(
  _,
);

describeContract("other people's tools", (subject) => {
  it("is shared by lodash's cloneDeep of what holds it", () => {
    const container = subject.of(1);
    assert.equal(_.cloneDeep({ container }).container, container);
  });

  it("is never equal to other contents by lodash's isEqual", () => {
    for (const other of [subject.of(), subject.of(2), subject.of(1, 2), {}]) {
      assert.ok(!_.isEqual(subject.of(1), other) && !recipes.isEqual(subject.of(1), other));
    }
  });

  it("is copied and compared by the manual's recipes", () => {
    const container = subject.of(1);
    for (const copy of [recipes.cloneDeep(container), recipes.cloneDeep([container])[0]]) {
      assert.ok(recipes.isEqual({ held: copy }, { held: container }));
      subject.add(copy, subject.element(2));
      assertElements(copy, subject.elements([1, 2]));
      assertElements(container, subject.elements([1]));
    }
  });

  it('refuses a proxy as `this`, and says that it is one', () => {
    const proxy = new Proxy(subject.of(1), {});
    assertCode('ERR_INVALID_ARG_TYPE', () => proxy.clear());
    assert.throws(() => proxy.size, /is a Proxy/);
  });

  it('works behind a proxy that binds its methods', () => {
    const get = (target, name) => target[name]?.bind?.(target) ?? target[name];
    const proxy = new Proxy(subject.of(1), { get });
    subject.add(proxy, subject.element(2));
    assert.deepEqual([proxy.size, ...proxy], [2, ...subject.elements([1, 2])]);
  });
});
