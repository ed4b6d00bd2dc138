import assert from 'node:assert/strict';
import { SortedArray } from '../../sorted/model/sorted-array.mjs';
import { sortedVariants } from '../../support/sorted-variants.mjs';

const multiMap = sortedVariants.find(
  ({ isMap, isMulti, isNatural }) => isMap && isMulti && isNatural,
);

/** A subject for a `Walk` whose elements are bare values, each placed by a key that it does not show. */
export class Line {
  model = new SortedArray(multiMap);

  constructor(name, random) {
    Object.assign(this, { name, random });
  }

  assertPart(_part, actual, { value }) {
    assert.equal(actual, value);
  }

  indexOf(value) {
    return this.model.entries.findIndex((entry) => entry.value === value);
  }

  remove(value) {
    const index = this.indexOf(value);
    this.model.remove(index, index + 1);
  }
}
