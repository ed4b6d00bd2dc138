export { bulkLoad } from './loading.js';
