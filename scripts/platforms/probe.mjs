// Says what a platform really loads, so that no run passes on the wrong binary or CPU path.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { cpuPath } = require('native-collections');
const binary = Object.keys(require.cache).find((file) => file.endsWith('.node'));
console.log(JSON.stringify({ cpuPath, binary: binary?.replaceAll('\\', '/') }));
