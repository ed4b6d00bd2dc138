import { CompareStore } from '../bridge/compare-store.js';
import { Reader } from '../bridge/reader.js';
import type { Store } from '../bridge/store.js';
import { NO_RANK, sharedRun, suspectRanks } from '../bridge/tree-pair.js';
import { KEYS, partOf, VALUES } from '../keyed/iterator.js';
import { Position } from '../keyed/position.js';
import type { Change } from './change.js';

function valueAt(reader: Reader, rank: number): unknown {
  return rank === NO_RANK || !reader.store.shape.hasValues ? undefined : reader.valueAt(rank);
}

/** As `suspectRanks`, but merging in JavaScript, where the comparator is. */
function* suspectRanksByComparator(
  owner: CompareStore,
  left: Reader,
  right: Reader,
): Generator<[number, number], void> {
  let i = 0;
  let j = 0;
  while (i < left.store.size && j < right.store.size) {
    const mine = left.keyAt(i);
    const theirs = right.keyAt(j);
    const shared = Object.is(mine, theirs) ? sharedRun(left.store, right.store, i, j) : 0;
    i += shared;
    j += shared;
    if (shared > 0) continue;
    const order = owner.compareKeys(mine, theirs);
    yield [order <= 0 ? i++ : NO_RANK, order >= 0 ? j++ : NO_RANK];
  }
  while (i < left.store.size) yield [i++, NO_RANK];
  while (j < right.store.size) yield [NO_RANK, j++];
}

function* changesOfSnapshots(
  owner: Store,
  left: Reader,
  right: Reader,
): Generator<Change<unknown, unknown>, undefined> {
  try {
    const suspects =
      owner instanceof CompareStore
        ? suspectRanksByComparator(owner, left, right)
        : suspectRanks(left.store, right.store);
    for (const [i, j] of suspects) {
      const before = valueAt(left, i);
      const after = valueAt(right, j);
      if (i === NO_RANK) yield { key: right.keyAt(j), kind: 'added', before: undefined, after };
      else if (j === NO_RANK)
        yield { key: left.keyAt(i), kind: 'removed', before, after: undefined };
      else if (!Object.is(before, after))
        yield { key: left.keyAt(i), kind: 'changed', before, after };
    }
  } finally {
    left.store.clear();
    right.store.clear();
  }
}

/** What leads from one store to another of its shape and order, as both are now. */
export function changes(from: Store, to: Store): Generator<Change<unknown, unknown>, undefined> {
  return changesOfSnapshots(from, new Reader(from.clone()), new Reader(to.clone()));
}

/** Whether two stores of one kind hold the same elements in turn, by the first one's order. */
export function sameElements(mine: Store, theirs: Store): boolean {
  if (mine.size !== theirs.size) return false;
  if (mine.hasOrderOf(theirs)) {
    const differences = changes(mine, theirs);
    const { done = false } = differences.next();
    differences.return(undefined);
    return done;
  }
  const left = new Position(mine, undefined, 1);
  const right = new Position(theirs, undefined, 1);
  while (left.walk()) {
    const [key, value] = [partOf(left, KEYS), partOf(left, VALUES)];
    if (!right.walk()) return false;
    if (mine.shape.hasValues && !Object.is(value, partOf(right, VALUES))) return false;
    if (!mine.sameKey(key, partOf(right, KEYS))) return false;
  }
  return true;
}
