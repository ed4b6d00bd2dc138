/**
 * `bulkLoad` is the default export.
 * @module native-collections/sorted-btree/extended/bulkLoad
 */
export { bulkLoad } from './loading.js';
