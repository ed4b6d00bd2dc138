// The rows that the README shows, and that are measured on a second Node too.
import { million, thousand } from '../workloads/keys.mts';
import { works } from '../workloads/reads/works.mts';
import { readName, states } from './ordered-reads.mts';

/** Each row's name, and its label in the README. */
export const headlineOperations = {
  '1M number keys: get': '`get`, number keys',
  '1M number keys: set': '`set`, number keys',
  '1M number keys, object values: get': '`get`, number keys and object values',
  '1M string keys, ids: get': '`get`, string keys',
  '1M string keys, ids: set': '`set`, string keys',
  '1M number keys: getMany into out': '`getMany`',
  '1M number keys: fromColumns, unsorted': '`fromColumns`, unsorted',
  '1M number keys: clone and one write': '`clone()` and one write',
};

export const headlineSizes = [thousand, million];

export const headlineNames = [
  ...Object.keys(headlineOperations),
  ...states.flatMap((state) =>
    headlineSizes.flatMap((size) =>
      works.map((work) => readName(state, size, 'number/number', work)),
    ),
  ),
];
