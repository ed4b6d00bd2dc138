import timers from 'node:timers';

// Fake timers replace even this one, and the work would wait for ever. So it is taken as the package
// loads, in a module that is in no part that loads later.
const { setImmediate } = timers;

export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
