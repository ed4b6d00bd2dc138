export { union as default } from './algebra.js';
