/**
 * `union` is the default export.
 * @module native-collections/sorted-btree/extended/union
 */
export { union as default } from './algebra.js';
