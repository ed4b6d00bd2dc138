export { forEachKeyInBoth as default } from './comparing.js';
