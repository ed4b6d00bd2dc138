import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { root } from '../../../scripts/support/files.mjs';
import { Project } from '../project.mjs';

describe('the last commit, installed from a git URL', () => {
  const project = new Project();

  it("builds itself, and runs the README's example", () => {
    const commit = project.run('git', '-C', root, 'rev-parse', 'HEAD').trim();
    project.install(`git+${pathToFileURL(root)}#${commit}`);
    project.assertRunsTheReadme();
  });
});
