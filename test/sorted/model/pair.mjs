import assert from 'node:assert/strict';
import { referenceCompare } from '../../support/key-order.mjs';
import { SortedArray } from './sorted-array.mjs';

/** A container beside its model, with the cursors and iterators that are open on it. */
export class Pair {
  cursors = [];
  iterators = [];

  constructor(variant, real = variant.create(), model = new SortedArray(variant)) {
    Object.assign(this, { variant, real, model });
  }

  clone() {
    return new Pair(this.variant, this.real.clone(), this.model.clone());
  }

  put(key, value) {
    assert.equal(this.variant.add(this.real, this.variant.elementOf(key, value)), this.real);
    this.model.put(key, value);
  }

  assertKey(actual, entry) {
    const isCopy = this.variant.isNatural && referenceCompare(actual, entry.key) === 0;
    if (!isCopy) assert.equal(actual, entry.key);
  }

  assertElement(actual, entry) {
    if (entry === undefined) return assert.equal(actual, undefined);
    this.assertKey(this.variant.keyOf(actual), entry);
    if (this.variant.isMap) assert.equal(actual[1], entry.value);
  }

  assertElements(iterable, entries) {
    let count = 0;
    for (const element of iterable) this.assertElement(element, entries[count++]);
    assert.equal(count, entries.length);
  }

  assertWhole() {
    this.assertElements(this.real, this.model.entries);
  }

  /** Converts between an index in the container and an index in a cursor's direction. */
  mirror(index, isReverse) {
    return isReverse ? this.model.size - 1 - index : index;
  }

  /** Asserts that a cursor is `index` steps from its beginning, and keeps it for later steps. */
  track(cursor, index, isReverse = false) {
    const entry = this.model.entries[this.mirror(index, isReverse)];
    assert.equal(cursor.index, index);
    assert.equal(cursor.atEnd, entry === undefined);
    if (entry !== undefined) this.assertElement(cursor.current, entry);
    const others = this.cursors.filter((tracked) => tracked.cursor !== cursor);
    this.cursors = [...others.slice(-11), { cursor, entry, isReverse }];
  }

  /** Where a tracked cursor should be by now, or `undefined` if it should be invalid. */
  indexOf({ entry, isReverse }) {
    if (entry === undefined) return this.model.size;
    const [from, to] = this.model.around(entry);
    return from === to ? undefined : this.mirror(from, isReverse);
  }
}
