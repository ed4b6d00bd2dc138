import assert from 'node:assert/strict';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { binaryOf, host } from '../../../scripts/prebuild/targets.mjs';
import { Project } from '../project.mjs';

describe('a tarball with no binary for this platform', () => {
  const project = new Project();
  const built = project.installed('build/Release/native_collections.node');

  it("compiles one, and runs the README's example", (test) => {
    project.run('tar', '-xzf', project.pack().filename);
    rmSync(project.path('package', binaryOf(host)));
    project.run('tar', '-czf', 'without.tgz', 'package');

    const started = performance.now();
    project.install('./without.tgz');
    test.diagnostic(`installed in ${Math.round((performance.now() - started) / 1000)} s`);
    assert.ok(existsSync(built));
    project.assertRunsTheReadme();
  });

  it('is mended by the command that the load error names, though scripts are off', () => {
    writeFileSync(built, 'not a shared library');
    writeFileSync(project.path('.npmrc'), 'ignore-scripts=true\n');
    const [, command] = /`npm (.*)`/.exec(project.resultOf('load-error.cjs').message);
    project.npm(...command.split(' '));
    project.assertRunsTheReadme();
  });
});
