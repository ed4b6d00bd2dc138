/**
 * The ordered containers of js-sdsl 4.4.
 * @module native-collections/js-sdsl
 */
export type { Container, ContainerIterator, IteratorType } from './base-types.js';
export { OrderedMap, type OrderedMapIterator } from './ordered-map.js';
export { OrderedSet, type OrderedSetIterator } from './ordered-set.js';
export type { TreeContainer } from './tree-container.js';
