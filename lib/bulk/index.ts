/**
 * Kernels that sort, search and combine typed arrays.
 * @module native-collections/bulk
 */
export {
  difference,
  intersection,
  merge,
  runLengths,
  searchSorted,
  union,
  unique,
} from './sorted.js';
export { argsort, argsortAsync, sort, sortAsync, sortPairs, sortPairsAsync } from './sorts.js';
export type { AsyncSortOptions, SortOptions } from './types.js';
