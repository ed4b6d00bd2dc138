import assert from 'node:assert/strict';

export function format(count: number): string {
  return count.toLocaleString('en-US');
}

/** Prints an answer, once it has been checked against the one from plain JavaScript. */
export function answer<T>(question: string, actual: T, plain: T, describe: (answer: T) => string) {
  assert.deepEqual(actual, plain, `"${question}" differs from plain JavaScript's answer.`);
  console.log(`\n${question}\n  ${describe(actual)}`);
}
