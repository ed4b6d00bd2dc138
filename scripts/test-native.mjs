// Builds the C++ core's tests under ASan and UBSan, and runs them. Arguments go to ctest.
import { run } from './support/run.mjs';

// Not build/, which node-gyp owns and wipes.
const folder = '.cache/native';
const settings = [
  '-DNATIVE_COLLECTIONS_TESTS=ON',
  '-DNATIVE_COLLECTIONS_SANITIZE=address,undefined',
];
const twoJobs = ['--parallel', '2'];
const reporting = ['--output-on-failure', '--no-tests=error'];

run('cmake', ['-S', '.', '-B', folder, ...settings]);
run('cmake', ['--build', folder, ...twoJobs]);
run('ctest', ['--test-dir', folder, ...twoJobs, ...reporting, ...process.argv.slice(2)]);
