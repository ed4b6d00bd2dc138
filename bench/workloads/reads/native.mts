// Our ordered reads, each written in the one way that a user would write it.
import type { SortedMap } from 'native-collections';
import type { Consumer } from './shapes.mts';
import { endLength, type Exercise, type Idioms } from './works.mts';

export function nativeIdioms<K, V>({ add, addValue }: Consumer<K, V>): Idioms<SortedMap<K, V>, K> {
  return {
    'for...of': {
      plain(map) {
        let sum = 0;
        for (const [key, value] of map) sum = add(sum, key, value);
        return sum;
      },
    },
    forEach: {
      plain(map) {
        let sum = 0;
        map.forEach((value, key) => {
          sum = add(sum, key, value);
        });
        return sum;
      },
    },
    'values()': {
      plain(map) {
        let sum = 0;
        for (const value of map.values()) sum = addValue(sum, value);
        return sum;
      },
    },
    'range of 10': {
      plain(map, gte, lt) {
        let sum = 0;
        for (const [key, value] of map.range({ gte, lt })) sum = add(sum, key, value);
        return sum;
      },
    },
    'first 5': {
      plain(map) {
        let sum = 0;
        let count = 0;
        for (const [key, value] of map) {
          sum = add(sum, key, value);
          if (++count === endLength) break;
        }
        return sum;
      },
    },
    'last 5, backwards': {
      plain(map) {
        let sum = 0;
        let count = 0;
        for (const [key, value] of map.range().reverse()) {
          sum = add(sum, key, value);
          if (++count === endLength) break;
        }
        return sum;
      },
    },
  };
}

export const exerciseNative: Exercise<SortedMap<unknown, unknown>, unknown> = (
  map,
  gte,
  lt,
  use,
) => {
  for (const pair of map) use(pair);
  map.forEach((value, key) => use(key, value));
  for (const value of map.values()) use(value);
  for (const key of map.keys()) use(key, map.get(key));
  for (const pair of map.range({ gte, lt })) use(pair);
  for (const pair of map.range().reverse()) use(pair);
  const [first] = map;
  const [last] = map.range().reverse();
  use(first, last);
};
