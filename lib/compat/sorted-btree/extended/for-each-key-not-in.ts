/**
 * `forEachKeyNotIn` is the default export.
 * @module native-collections/sorted-btree/extended/forEachKeyNotIn
 */
export { forEachKeyNotIn as default } from './comparing.js';
