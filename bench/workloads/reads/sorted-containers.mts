// Its ranges give keys alone, so a value takes a `get`, or the element is read by position.
import type { SortedMap } from 'sorted-containers';
import type { Consumer } from './shapes.mts';
import { endLength, type Exercise, type Idioms } from './works.mts';

export function containersIdioms<K, V>({
  add,
  addValue,
}: Consumer<K, V>): Idioms<SortedMap<K, V>, K> {
  return {
    'for...of': {
      entries(map) {
        let sum = 0;
        for (const pair of map) sum = add(sum, pair[0], pair[1]);
        return sum;
      },
    },
    forEach: {
      forEach(map) {
        let sum = 0;
        map.forEach((value, key) => {
          sum = add(sum, key, value);
        });
        return sum;
      },
    },
    'values()': {
      values(map) {
        let sum = 0;
        for (const value of map.values()) sum = addValue(sum, value);
        return sum;
      },
    },
    'range of 10': {
      'bisectLeft and entryAt'(map, gte, lt) {
        let sum = 0;
        for (let at = map.bisectLeft(gte), end = map.bisectLeft(lt); at < end; at++) {
          const pair = map.entryAt(at)!;
          sum = add(sum, pair[0], pair[1]);
        }
        return sum;
      },
      'irange and get'(map, gte, lt) {
        let sum = 0;
        for (const key of map.irange(gte, lt, true, false)) sum = add(sum, key, map.get(key)!);
        return sum;
      },
    },
    'first 5': {
      entryAt(map) {
        let sum = 0;
        for (let at = 0; at < endLength; at++) {
          const pair = map.entryAt(at)!;
          sum = add(sum, pair[0], pair[1]);
        }
        return sum;
      },
      entries(map) {
        let sum = 0;
        let count = 0;
        for (const pair of map) {
          sum = add(sum, pair[0], pair[1]);
          if (++count === endLength) break;
        }
        return sum;
      },
    },
    'last 5, backwards': {
      entryAt(map) {
        let sum = 0;
        for (let back = 1; back <= endLength; back++) {
          const pair = map.entryAt(-back)!;
          sum = add(sum, pair[0], pair[1]);
        }
        return sum;
      },
    },
  };
}

export const exerciseContainers: Exercise<SortedMap<unknown, unknown>, unknown> = (
  map,
  gte,
  lt,
  use,
) => {
  for (const pair of map) use(pair);
  map.forEach((value, key) => use(key, value));
  for (const value of map.values()) use(value);
  for (const key of map.keys()) use(key, map.get(key));
  for (const key of map.irange(gte, lt, true, false)) use(key);
  use(map.entryAt(map.bisectLeft(gte)), map.entryAt(0), map.entryAt(-1));
};
