export { intersect as default } from './algebra.js';
