/**
 * `BTreeEx`, which is also the default export.
 * @module native-collections/sorted-btree/extended
 */
export { BTreeEx, BTreeEx as default } from './btree-ex.js';
