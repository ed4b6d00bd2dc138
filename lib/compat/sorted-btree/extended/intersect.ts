/**
 * `intersect` is the default export.
 * @module native-collections/sorted-btree/extended/intersect
 */
export { intersect as default } from './algebra.js';
