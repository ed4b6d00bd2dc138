// The single-element operations, each for every library.
import { collectGarbage } from '../harness/garbage.mts';
import type { Measurement } from '../harness/row.mts';
import { time } from '../harness/timing.mts';
import { keysOf, shuffled, type KeyKind } from './keys.mts';
import { everyLibrary, filled, type Filler, type Library } from './libraries.mts';
import { timeQueries } from './queries.mts';

const leastInsertsPerPass = 100_000;

/** Looks up random keys, all present. */
export function gets<K>(kind: KeyKind<K>, size: number) {
  return everyLibrary(kind, (library) => {
    const map = filled(library, keysOf(kind, size));
    return timeQueries({ kind, size }, (key) => library.get(map, key) ?? NaN);
  });
}

/** Looks up random keys, and reads a field of the object found. */
export function objectGets<K>(kind: KeyKind<K>, size: number) {
  return everyLibrary<K, { index: number }>(kind, ({ create, set, get }) => {
    const map = create();
    keysOf(kind, size).forEach((key, index) => set(map, key, { index }));
    return timeQueries({ kind, size }, (key) => get(map, key)?.index ?? NaN);
  });
}

/** Fills an empty map to `size`, in random order. */
export function sets<K>(kind: KeyKind<K>, size: number) {
  return everyLibrary(kind, (library) => timeFills(library, kind, size));
}

/** Times an insert, or with `per: 'map'` the whole life of a map. */
export function timeFills<M, K>(
  library: Filler<M, K>,
  kind: KeyKind<K>,
  size: number,
  per: 'insert' | 'map' = 'insert',
): Promise<Measurement> {
  const mapCount = Math.ceil(leastInsertsPerPass / size);
  const keySets = Array.from({ length: mapCount }, (_, nth) => keysOf(kind, size, nth * size));
  return time({
    operations: per === 'map' ? mapCount : mapCount * size,
    // A lone large map is cleared away off the clock. Dropping small ones is part of their cost.
    prepare: mapCount === 1 ? collectGarbage : undefined,
    pass() {
      let sum = 0;
      for (const keys of keySets) sum += library.size(filled(library, keys));
      return sum;
    },
  });
}

/** Empties a map of `size`, in another random order than it was filled in. */
export function deletes<K>(kind: KeyKind<K>, size: number) {
  return everyLibrary(kind, (library) => timeDeletes(library, kind, size));
}

export function timeDeletes<M, K>(library: Library<M, K, number>, kind: KeyKind<K>, size: number) {
  const keys = keysOf(kind, size);
  const victims = shuffled(keysOf(kind, size));
  let map = library.create();
  return time({
    operations: size,
    prepare() {
      map = filled(library, keys);
      collectGarbage();
    },
    pass() {
      let removed = 0;
      for (let index = 0; index < size; index++) if (library.remove(map, victims[index])) removed++;
      return removed - library.size(map);
    },
  });
}
