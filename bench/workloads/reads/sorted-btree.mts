// Its iterators can fill one pair again and again, and its callbacks need no pair at all.
import type { BTree } from '../libraries.mts';
import type { Consumer } from './shapes.mts';
import { endLength, type Exercise, type Idioms } from './works.mts';

const stop = { break: 0 };

export function btreeIdioms<K, V>({ add, addValue }: Consumer<K, V>): Idioms<BTree<K, V>, K> {
  const reused: (K | V)[] = [];
  return {
    'for...of': {
      'entries, a reused pair'(map) {
        let sum = 0;
        for (const pair of map.entries(undefined, reused)) sum = add(sum, pair[0], pair[1]);
        return sum;
      },
      entries(map) {
        let sum = 0;
        for (const pair of map) sum = add(sum, pair[0], pair[1]);
        return sum;
      },
    },
    forEach: {
      forEachPair(map) {
        let sum = 0;
        map.forEachPair((key, value) => {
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
      'entries, a reused pair'(map) {
        let sum = 0;
        for (const pair of map.entries(undefined, reused)) sum = addValue(sum, pair[1]);
        return sum;
      },
    },
    'range of 10': {
      forRange(map, gte, lt) {
        let sum = 0;
        map.forRange(gte, lt, false, (key, value) => {
          sum = add(sum, key, value);
        });
        return sum;
      },
    },
    'first 5': {
      forEachPair(map) {
        let sum = 0;
        map.forEachPair((key, value, index) => {
          sum = add(sum, key, value);
          return index === endLength - 1 ? stop : undefined;
        });
        return sum;
      },
      'entries, a reused pair'(map) {
        let sum = 0;
        let count = 0;
        for (const pair of map.entries(undefined, reused)) {
          sum = add(sum, pair[0], pair[1]);
          if (++count === endLength) break;
        }
        return sum;
      },
    },
    'last 5, backwards': {
      'entriesReversed, a reused pair'(map) {
        let sum = 0;
        let count = 0;
        for (const pair of map.entriesReversed(undefined, reused)) {
          sum = add(sum, pair[0], pair[1]);
          if (++count === endLength) break;
        }
        return sum;
      },
    },
  };
}

export const exerciseBtree: Exercise<BTree<unknown, unknown>, unknown> = (map, gte, lt, use) => {
  for (const pair of map) use(pair);
  for (const pair of map.entries(undefined, [])) use(pair);
  map.forEachPair((key, value) => use(key, value));
  for (const value of map.values()) use(value);
  for (const key of map.keys()) use(key, map.get(key));
  map.forRange(gte, lt, false, (key, value) => use(key, value));
  for (const pair of map.entriesReversed(undefined, [])) use(pair);
  map.forEachPair(() => stop);
};
