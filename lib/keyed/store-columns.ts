// The column methods of a store: in native batches, or a key at a time where the
// order is a comparator.

import { Source } from '../bridge/column.js';
import { ROW } from '../bridge/layout.js';
import { NativeStore } from '../bridge/native-store.js';
import { Reader } from '../bridge/reader.js';
import type { Store } from '../bridge/store.js';
import { scratch } from '../bridge/window.js';
import { rangeError } from '../errors.js';
import { type Stats, Summary } from '../stats.js';
import { ColumnSink, parseColumnTypes } from './columns-out.js';
import * as batched from './columns.js';
import type { Span } from './span.js';

/** Runs `change` on each row, and puts the store back as it was if one throws. */
function changeEachRow(store: Store, count: number, change: (index: number) => void): void {
  store.checkIdle();
  const before = store.clone();
  try {
    for (let i = 0; i < count; i++) change(i);
  } catch (error) {
    const { nextSerial } = store;
    store.clear();
    store.copyFrom(before);
    store.nextSerial = nextSerial;
    throw error;
  } finally {
    before.clear();
  }
}

function itemOf(values: Source | number, index: number): unknown {
  return typeof values === 'number' ? values : values.items[index];
}

export function putMany(store: Store, keyColumn: unknown, valueColumn: unknown): Store {
  const keys = new Source(keyColumn, 'keys');
  const values = batched.valuesFor(keys, valueColumn, store.shape.hasValues);
  if (store instanceof NativeStore) batched.putMany(store, keys, values, 0);
  else {
    changeEachRow(store, keys.length, (i) => {
      const key = keys.items[i];
      store.put(key, key, itemOf(values, i), true);
    });
  }
  return store;
}

export function accumulate(store: Store, keyColumn: unknown, amountColumn: unknown): void {
  const keys = new Source(keyColumn, 'keys');
  const amounts = batched.amountsFor(keys, amountColumn);
  if (store instanceof NativeStore) {
    batched.accumulate(store, keys, amounts);
    return;
  }
  changeEachRow(store, keys.length, (i) => {
    const key = keys.items[i];
    const value = store.find(key) ? store.readCell(ROW) : 0;
    if (typeof value !== 'number') throw batched.notNumberError('A value to add to', value, i);
    store.put(key, key, value + (itemOf(amounts, i) as number), true);
  });
}

export function deleteMany(store: Store, keyColumn: unknown): number {
  const keys = new Source(keyColumn, 'keys');
  if (store instanceof NativeStore && !store.shape.multi) return batched.deleteMany(store, keys);
  let erased = 0;
  changeEachRow(store, keys.length, (i) => {
    const [from, to] = store.ranksOf(store.sortKeyOf(keys.items[i]));
    store.eraseRanks(from, to);
    erased += to - from;
  });
  return erased;
}

function ranksIn(store: Store, span: Span | undefined): { from: number; to: number } {
  const { from, to } = span?.resolve() ?? { from: 0, to: store.size };
  return { from, to };
}

export function toColumns(
  store: Store,
  span: Span | undefined,
  step: number,
  types: unknown,
): object {
  const { hasValues, keyColumn, width } = store.shape;
  const parsed = parseColumnTypes(types, hasValues);
  const { from, to } = ranksIn(store, span);
  const { epoch } = store;
  const keys = new ColumnSink(parsed.keys, to - from, 'key');
  const values = hasValues ? new ColumnSink(parsed.values, to - from, 'value') : undefined;
  if (store.epoch !== epoch) {
    throw rangeError('ERR_OUT_OF_RANGE', "A typed array's constructor changed the container");
  }
  const reader = new Reader(store);
  for (let left = to - from; left > 0;) {
    const index = reader.indexOf(step > 0 ? to - left : from + left - 1);
    const { window } = reader;
    const run = Math.min(left, step > 0 ? window.count - index : index + 1 - window.first);
    if (keyColumn < 0 && window.decoded === undefined) {
      keys.pushCells(store, window.keys + index, step, run);
    } else {
      for (let i = 0; i < run; i++) keys.push(store.keyIn(window, index + i * step));
    }
    values?.pushCells(store, window.rows + index * width, step * width, run);
    left -= run;
  }
  return values === undefined
    ? { keys: keys.column }
    : { keys: keys.column, values: values.column };
}

/** Of a map's values, or of a set's keys. */
export function stats(store: Store, span: Span | undefined): Stats {
  const { from, to } = ranksIn(store, span);
  const { hasValues, width } = store.shape;
  const summary = new Summary();
  if (hasValues) {
    for (let rank = from; rank < to;) {
      const count = store.readRows(rank, to);
      for (let i = 0; i < count; i++) summary.add(store.readCell(scratch.rows + i * width));
      rank += count;
    }
  } else {
    const reader = new Reader(store);
    for (let rank = from; rank < to; rank++) summary.add(reader.keyAt(rank));
  }
  return summary.toStats();
}
