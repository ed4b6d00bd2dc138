// Prints what the entry point in the argument exports.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const imported = await import(process.argv[2]);
const required = createRequire(import.meta.url)(process.argv[2]);

for (const name of new Set([...Object.keys(imported), ...Object.keys(required)])) {
  assert.notEqual(imported[name], undefined, name);
  assert.equal(imported[name], required[name], name);
}
console.log(JSON.stringify(Object.keys(imported)));
