// Orders that the caller supplies. The peers get the same order as a comparator.
import {
  million,
  numbersUnderCompare,
  objectsUnderBy,
  objectsUnderCompare,
} from '../workloads/keys.mts';
import { operationRows } from './keys.mts';

export const orderRows = [
  ...operationRows('compare, 1M numbers', numbersUnderCompare, million, { get: 0.6, set: 0.6 }),
  ...operationRows('compare, 1M objects', objectsUnderCompare, million, { get: 0.6, set: 0.6 }),
  ...operationRows('by, 1M objects', objectsUnderBy, million, { get: 1.5, set: 1.5 }),
];
