/**
 * The API of sorted-btree 2.1. `BTree` is the default export.
 * @module native-collections/sorted-btree
 */
export { asSet, BTree as default, EmptyBTree } from './btree.js';
export { type DefaultComparable, defaultComparator, simpleComparator } from './comparators.js';
export type {
  EditRangeResult,
  IMap,
  IMapF,
  IMapSink,
  IMapSource,
  ISet,
  ISetF,
  ISetSink,
  ISetSource,
  ISortedMap,
  ISortedMapF,
  ISortedMapSource,
  ISortedSet,
  ISortedSetF,
  ISortedSetSource,
} from './interfaces.js';
