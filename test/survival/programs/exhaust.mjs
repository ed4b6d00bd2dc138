// Usage, under `ulimit -v`: node --expose-gc exhaust.mjs <name of a scenario>
import { setAsideRoomForV8 } from './address-space.mjs';
import { scenarios } from './exhaustion-scenarios.mjs';

setAsideRoomForV8();
await scenarios[process.argv[2]]();
console.log('survived');
