// Orders that the caller supplies. The peers get the same order as a comparator.
import { speedRow } from '../harness/row.mts';
import {
  million,
  numbersUnderCompare,
  objectsUnderBy,
  objectsUnderCompare,
} from '../workloads/keys.mts';
import { gets, sets } from '../workloads/operations.mts';

export const orderRows = [
  speedRow('compare, 1M numbers: get', 0.6, gets(numbersUnderCompare, million)),
  speedRow('compare, 1M numbers: set', 0.6, sets(numbersUnderCompare, million)),
  speedRow('compare, 1M objects: get', 0.6, gets(objectsUnderCompare, million)),
  speedRow('compare, 1M objects: set', 0.6, sets(objectsUnderCompare, million)),
  speedRow('by, 1M objects: get', 1.5, gets(objectsUnderBy, million)),
  speedRow('by, 1M objects: set', 1.5, sets(objectsUnderBy, million)),
];
