export { subtract as default } from './algebra.js';
