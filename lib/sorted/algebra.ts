// Set algebra on sorted containers: one native merge where that is possible and pays, and look-ups
// otherwise.

import { BOTH, LEFT_ONLY, RIGHT_ONLY, ROW } from '../bridge/layout.js';
import type { Store } from '../bridge/store.js';
import { combine, keepsAny } from '../bridge/tree-pair.js';
import * as byLookUps from '../keyed/algebra.js';
import { forEachEntry } from '../keyed/fill.js';
import { SetRecord } from '../keyed/set-like.js';
import { StoreTable } from '../keyed/store-table.js';
import { twinStore } from './container.js';
import { SortedKeys } from './keys.js';
import { SortedPairs } from './pairs.js';

/** A look-up costs about as much as merging this many elements. */
const MERGE_STEPS_PER_LOOK_UP = 32;

/** Whether a merge can be native, and beats looking up the `fewest` keys that it would take. */
export function mergePays(store: Store, twin: Store, fewest: number): boolean {
  const smaller = Math.min(store.size, twin.size);
  const steps = store.size + twin.size;
  return !store.shape.opaque && smaller > 0 && fewest * MERGE_STEPS_PER_LOOK_UP >= steps;
}

/** The store behind a set-like, if nothing that it overrides would be skipped by reading that. */
function plainTwin(store: Store, other: SetRecord): Store | undefined {
  const twin = twinStore(store, other.object);
  const original = store.shape.hasValues ? SortedPairs.prototype : SortedKeys.prototype;
  const plain = other.hasMethod === original.has && other.keysMethod === original.keys;
  return plain && other.size === twin?.size ? twin : undefined;
}

type Operation<Result> = (store: Store, other: unknown) => Result;

function producing(
  keep: number,
  fallback: (table: StoreTable, other: SetRecord) => StoreTable,
): Operation<Store> {
  return (store, other) => {
    const record = new SetRecord(other);
    const twin = plainTwin(store, record);
    const fewest = keep & RIGHT_ONLY ? record.size : Math.min(store.size, record.size);
    if (twin !== undefined && mergePays(store, twin, fewest)) return combine(store, twin, keep);
    return fallback(new StoreTable(store), record).store;
  };
}

/** A test that holds when there is no element of the sort that `none` selects. */
function testing(
  none: number,
  fallback: (table: StoreTable, other: SetRecord) => boolean,
): Operation<boolean> {
  return (store, other) => {
    const record = new SetRecord(other);
    const twin = plainTwin(store, record);
    if (twin !== undefined && mergePays(store, twin, Math.min(store.size, twin.size))) {
      return !keepsAny(store, twin, none);
    }
    return fallback(new StoreTable(store), record);
  };
}

const EVERYTHING = LEFT_ONLY | BOTH | RIGHT_ONLY;

export const union = producing(EVERYTHING, byLookUps.union);
export const intersection = producing(BOTH, byLookUps.intersection);
export const difference = producing(LEFT_ONLY, byLookUps.difference);
export const symmetricDifference = producing(LEFT_ONLY | RIGHT_ONLY, byLookUps.symmetricDifference);
export const isSubsetOf = testing(LEFT_ONLY, byLookUps.isSubsetOf);
export const isSupersetOf = testing(RIGHT_ONLY, byLookUps.isSupersetOf);
export const isDisjointFrom = testing(BOTH, byLookUps.isDisjointFrom);

export type Merge = (mine: unknown, theirs: unknown, key: unknown) => unknown;

/** The store of a map whose entries can be read natively in the place of its iterator. */
export function entriesTwin(store: Store, other: unknown): Store | undefined {
  const twin = twinStore(store, other);
  if (twin === undefined) return undefined;
  const plain = (other as Iterable<unknown>)[Symbol.iterator] === SortedPairs.prototype.entries;
  return plain ? twin : undefined;
}

export function unionOfMaps(store: Store, other: unknown, merge: Merge | undefined): Store {
  const twin = entriesTwin(store, other);
  if (twin === undefined || !mergePays(store, twin, twin.size)) {
    const result = new StoreTable(store.clone());
    forEachEntry(other, (key, theirs) => {
      const mine = merge && result.entryOf(key);
      result.set(key, mine === undefined ? theirs : merge?.(mine[1], theirs, mine[0]));
    });
    return result.store;
  }
  const result = combine(store, twin, EVERYTHING);
  if (merge === undefined) return result;
  const common = combine(store, twin, BOTH);
  for (const [key, mine] of new StoreTable(common).entries()) {
    const sortKey = result.pin(result.sortKeyOf(key));
    const theirs = result.find(sortKey) ? result.readCell(ROW) : undefined;
    result.put(sortKey, key, merge(mine, theirs, key), true);
  }
  common.clear();
  return result;
}
