import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fromRoot, root } from '../../scripts/support/files.mjs';

/** A copy of consumer/ outside the checkout, with the packed tarball installed in it. */
export class Project {
  folder = mkdtempSync(path.join(tmpdir(), 'native-collections-'));
  packedFiles = [];

  install(...npmFlags) {
    cpSync(fromRoot('test/package/consumer'), this.folder, { recursive: true });
    const [{ filename, files }] = JSON.parse(
      npm(root, 'pack', '--json', '--pack-destination', this.folder),
    );
    this.packedFiles = files.map((file) => file.path);
    this.npm('install', '--prefer-offline', '--no-audit', ...npmFlags, `./${filename}`);
  }

  npm(...args) {
    return npm(this.folder, ...args);
  }

  node(...args) {
    return outputOf(process.execPath, args, { cwd: this.folder });
  }

  /** Runs one of the consumer's programs, each of which prints JSON. */
  resultOf(program) {
    return JSON.parse(this.node(program));
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}

function npm(cwd, ...args) {
  const env = { ...process.env, JOBS: '2' };
  return outputOf('npm', args, { cwd, env, shell: process.platform === 'win32' });
}

function outputOf(command, args, options) {
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    ...options,
    encoding: 'utf8',
  });
  if (error) throw error;
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}
