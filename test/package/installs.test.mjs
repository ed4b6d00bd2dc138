import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { fetchTool } from '../../scripts/support/tools.mjs';
import { Project } from './project.mjs';

/** Leaves only Node, npm and a shell on the project's PATH. */
function hideCompilers(project) {
  // On Windows, node-gyp does not look for its compiler there.
  if (process.platform === 'win32') return;
  const folders = project.env.PATH.split(path.delimiter);
  project.env.PATH = project.path('bin');
  mkdirSync(project.env.PATH);
  for (const name of ['node', 'npm', 'sh']) {
    const program = folders.map((folder) => path.join(folder, name)).find(existsSync);
    symlinkSync(program, project.path('bin', name));
  }
}

const installers = {
  'npm --ignore-scripts': (project, spec) => project.install(spec, '--ignore-scripts'),
  'npm, running scripts': (project, spec) => project.install(spec, '--ignore-scripts=false'),
  pnpm(project, spec) {
    const pnpm = fetchTool('pnpm@10.34.10', 'bin/pnpm.cjs');
    project.node(pnpm, 'add', spec, '--store-dir', project.path('store'));
  },
};

for (const [name, install] of Object.entries(installers)) {
  describe(`the tarball under ${name}, with no compiler`, () => {
    const project = new Project();

    it("runs the README's example on the prebuilt binary", () => {
      hideCompilers(project);
      install(project, `./${project.pack().filename}`);
      assert.ok(!readdirSync(project.installed()).includes('build'));
      project.assertRunsTheReadme();
    });
  });
}
