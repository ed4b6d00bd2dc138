export type { Container, ContainerIterator, IteratorType } from './base-types.js';
export { OrderedMap, type OrderedMapIterator } from './ordered-map.js';
export { OrderedSet, type OrderedSetIterator } from './ordered-set.js';
export type { TreeContainer } from './tree-container.js';
