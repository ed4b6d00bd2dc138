export { forEachKeyNotIn as default } from './comparing.js';
