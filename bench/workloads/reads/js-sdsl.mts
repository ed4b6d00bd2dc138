// Its `for...of` first copies every node to an array, so the short reads use its cursors.
import type { OrderedMap } from 'js-sdsl';
import type { Consumer } from './shapes.mts';
import { endLength, type Exercise, type Idioms } from './works.mts';

export function sdslIdioms<K, V>({ add, addValue }: Consumer<K, V>): Idioms<OrderedMap<K, V>, K> {
  const readEnd = (cursor: ReturnType<OrderedMap<K, V>['begin']>) => {
    let sum = 0;
    for (let count = 0; count < endLength; count++, cursor.next()) {
      const pair = cursor.pointer;
      sum = add(sum, pair[0], pair[1]);
    }
    return sum;
  };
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
        map.forEach((pair) => {
          sum = add(sum, pair[0], pair[1]);
        });
        return sum;
      },
    },
    'values()': {
      entries(map) {
        let sum = 0;
        for (const pair of map) sum = addValue(sum, pair[1]);
        return sum;
      },
    },
    'range of 10': {
      cursor(map, gte, lt) {
        let sum = 0;
        const end = map.lowerBound(lt);
        for (const cursor = map.lowerBound(gte); !cursor.equals(end); cursor.next()) {
          const pair = cursor.pointer;
          sum = add(sum, pair[0], pair[1]);
        }
        return sum;
      },
    },
    'first 5': { cursor: (map) => readEnd(map.begin()) },
    'last 5, backwards': { cursor: (map) => readEnd(map.rBegin()) },
  };
}

export const exerciseSdsl: Exercise<OrderedMap<unknown, unknown>, unknown> = (
  map,
  gte,
  lt,
  use,
) => {
  for (const pair of map) use(pair, map.getElementByKey(pair[0]));
  map.forEach((pair) => use(pair));
  const end = map.lowerBound(lt);
  for (const cursor = map.lowerBound(gte); !cursor.equals(end); cursor.next()) {
    use(cursor.pointer[0], cursor.pointer[1]);
  }
  use(map.begin().next().pointer[1], map.rBegin().next().pointer[1]);
};
