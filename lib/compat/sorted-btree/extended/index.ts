export { BTreeEx, BTreeEx as default } from './btree-ex.js';
