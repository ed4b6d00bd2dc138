/**
 * `forEachKeyInBoth` is the default export.
 * @module native-collections/sorted-btree/extended/forEachKeyInBoth
 */
export { forEachKeyInBoth as default } from './comparing.js';
