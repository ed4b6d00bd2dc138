import { cppFiles } from './support/files.mjs';
import { run } from './support/run.mjs';

run('clang-format-19', ['-i', ...cppFiles()]);
