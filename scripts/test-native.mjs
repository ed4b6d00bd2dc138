// Builds the C++ tests under ASan and UBSan, and runs them. Arguments go to ctest.
import { buildSanitized } from './support/cmake.mjs';
import { run } from './support/run.mjs';

const folder = buildSanitized({
  folder: 'native',
  sanitizers: 'address,undefined',
  targets: ['all'],
});
const options = ['--parallel', '2', '--output-on-failure', '--no-tests=error'];
run('ctest', ['--test-dir', folder, ...options, ...process.argv.slice(2)]);
