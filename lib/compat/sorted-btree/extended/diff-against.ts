/**
 * `diffAgainst` is the default export.
 * @module native-collections/sorted-btree/extended/diffAgainst
 */
export { diffAgainst as default } from './comparing.js';
