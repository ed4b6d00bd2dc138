// Usage, under `ulimit -v`: node --expose-gc exhaust.mjs <name of a scenario>
import { stat } from 'node:fs/promises';
import { setAsideRoomForV8 } from './address-space.mjs';
import { scenarios } from './exhaustion-scenarios.mjs';

// Node aborts if it has no room to start its thread pool, whoever first needs it.
await stat('.');
setAsideRoomForV8();
await scenarios[process.argv[2]]();
console.log('survived');
