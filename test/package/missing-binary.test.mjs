import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { Project } from './project.mjs';

describe('an install whose addon was never compiled', () => {
  const project = new Project();
  before(() => project.install('--ignore-scripts'));
  after(() => project.remove());

  function assertExplainsTheFix() {
    const { code, message } = project.resultOf('load-error.cjs');
    assert.equal(code, 'ERR_ADDON_LOAD');
    assert.match(message, new RegExp(process.platform));
    assert.match(message, /npm rebuild native-collections/);
  }

  it('says what to do when there is no binary', assertExplainsTheFix);

  it('says what to do when the binary will not load', () => {
    const release = path.join(project.folder, 'node_modules/native-collections/build/Release');
    mkdirSync(release, { recursive: true });
    writeFileSync(path.join(release, 'native_collections.node'), 'not a shared library');
    assertExplainsTheFix();
  });
});
