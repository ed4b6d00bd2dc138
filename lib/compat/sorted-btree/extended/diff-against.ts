export { diffAgainst as default } from './comparing.js';
