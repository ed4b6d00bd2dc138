import path from 'node:path';
import { run } from './run.mjs';

export const nodeHeaders = path.resolve(process.execPath, '../../include/node');

/**
 * Builds part of the C++ tests under sanitizers, and returns the folder that it is in.
 * That is never build/, which node-gyp owns and wipes.
 * @param {{ folder: string, sanitizers: string, targets: string[], settings?: string[] }} build
 */
export function buildSanitized({ folder, sanitizers, targets, settings = [] }) {
  const output = `.cache/${folder}`;
  const defined = [
    'NATIVE_COLLECTIONS_TESTS=ON',
    `NATIVE_COLLECTIONS_SANITIZE=${sanitizers}`,
    `NATIVE_COLLECTIONS_NODE_HEADERS=${nodeHeaders}`,
    ...settings,
  ];
  run('cmake', ['-S', '.', '-B', output, ...defined.map((setting) => `-D${setting}`)]);
  run('cmake', ['--build', output, '--parallel', '2', '--target', ...targets]);
  return output;
}
