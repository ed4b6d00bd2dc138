/**
 * `subtract` is the default export.
 * @module native-collections/sorted-btree/extended/subtract
 */
export { subtract as default } from './algebra.js';
