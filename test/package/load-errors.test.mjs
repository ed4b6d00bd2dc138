import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { before, describe, it } from 'node:test';
import { binaryOf, host } from '../../scripts/prebuild/targets.mjs';
import { Project } from './project.mjs';

describe('the error on loading', () => {
  const project = new Project();
  before(() => project.installTarball());

  function assertExplains(cause, program = ['load-error.cjs']) {
    const { code, message } = project.resultOf(...program);
    assert.equal(code, 'ERR_ADDON_LOAD');
    for (const part of [`${process.platform}-${process.arch}`, 'npm rebuild native-collections']) {
      assert.ok(message.includes(part), message);
    }
    assert.match(message, cause);
  }

  it("explains a binary that is another package's", () => {
    writeFileSync(project.path('other.cjs'), "require.extensions['.node'] = () => {};");
    assertExplains(/another package's/, ['--require', './other.cjs', 'load-error.cjs']);
  });

  it('explains a binary that will not load', () => {
    writeFileSync(project.installed(binaryOf(host)), 'not a shared library');
    // Each system has its own words, and Windows leaves the file's name to a later line.
    assertExplains(/native-collections[.\w]*\.node|not a valid Win32/);
  });

  it('explains that there is no binary', () => {
    rmSync(project.installed(binaryOf(host)));
    assertExplains(/No native build was found/);
  });
});
