// The single-element operations, each for every library.
import { collectGarbage } from '../harness/garbage.mts';
import type { Measurement } from '../harness/row.mts';
import { time, timeOnce } from '../harness/timing.mts';
import { keysOf, million, shuffled, type KeyKind } from './keys.mts';
import { everyLibrary, filled, filledWith, type Filler, type Library } from './libraries.mts';
import { timeQueries } from './queries.mts';
import { sharedMap, warmUpSize } from './shared-map.mts';

const leastInsertsPerPass = 100_000;

export type Operations<K> = Record<
  'get' | 'set' | 'delete',
  <M>(library: Library<M, K, number>) => Measurement | Promise<Measurement>
>;

/** Operations that share one map of `size` when they run in one process. `delete` must be last. */
export function operationsOn<K>(
  kind: KeyKind<K>,
  size: number,
  shared = sharedMap(kind, size),
): Operations<K> {
  return {
    /** Looks up random keys, all present. */
    get(library) {
      const { map } = shared(library);
      return timeQueries({ kind, size }, (key) => library.get(map, key) ?? NaN);
    },
    /** Fills an empty map, in random order. A large one is filled once per process. */
    set: (library) => (size < million ? timeFills(library, kind, size) : shared(library).filling),
    /** Empties the map, in another random order than it was filled in. */
    delete(library) {
      const { map } = shared(library);
      for (let twice = 0; twice < 2; twice++) {
        const few = keysOf(kind, warmUpSize / 2);
        removeAll(library, filled(library, few), shuffled(few));
      }
      const victims = shuffled(keysOf(kind, size));
      return timeOnce({ operations: size, pass: () => removeAll(library, map, victims) });
    },
  };
}

/** Looks up random keys, and reads a field of the object found. */
export function objectGets<K>(kind: KeyKind<K>, size: number) {
  return everyLibrary<K, { index: number }>(kind, (library) => {
    const map = filledWith(library, keysOf(kind, size), (index) => ({ index }));
    return timeQueries({ kind, size }, (key) => library.get(map, key)?.index ?? NaN);
  });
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

function removeAll<M, K>(library: Library<M, K, number>, map: M, keys: K[]): number {
  let removed = 0;
  for (let index = 0; index < keys.length; index++) if (library.remove(map, keys[index])) removed++;
  return removed - library.size(map);
}
