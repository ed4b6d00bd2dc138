import assert from 'node:assert/strict';

/** Asserts that a container or range has just these elements, by iteration and by `size`. */
export function assertElements(actual, expected) {
  assert.deepEqual([...actual], expected);
  assert.equal(actual.size, expected.length);
}

/** The elements from a cursor to its end, leaving the cursor where it is. */
export function walk(from) {
  const elements = [];
  for (const cursor = from.clone(); !cursor.atEnd; cursor.next()) elements.push(cursor.current);
  return elements;
}

/** Asserts that every way to read a sorted container agrees, whatever it holds. */
export function assertCoherent(container) {
  const elements = [...container];
  assert.equal(container.size, elements.length);
  assert.deepEqual(container.toJSON(), elements);
  assert.deepEqual(
    elements.map((_, index) => container.at(index)),
    elements,
  );
}
