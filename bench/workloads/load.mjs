// Prints the milliseconds that loading takes. Plain JavaScript, so that no loader is on the clock.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const started = performance.now();
if (process.argv[2] === 'import') await import('native-collections');
else require('native-collections');
const elapsed = performance.now() - started;
console.log(elapsed);
