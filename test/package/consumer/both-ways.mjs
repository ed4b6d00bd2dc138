import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import * as imported from 'native-collections';

const required = createRequire(import.meta.url)('native-collections');

// Functions are deeply equal only if they are the same one.
assert.deepEqual({ ...imported }, { ...required });
console.log(JSON.stringify(Object.keys(imported)));
