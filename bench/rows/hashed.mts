// HashMap beside Map. A target below 1 marks work that Map is expected to win.
import { HashMap, type Key } from 'native-collections';
import { growthFrom } from '../harness/footprint.mts';
import { collectGarbage } from '../harness/garbage.mts';
import { ours, speedRow, type Measurement, type Row } from '../harness/row.mts';
import { time } from '../harness/timing.mts';
import {
  ids,
  integers,
  keysOf,
  million,
  numbers,
  thousand,
  type KeyKind,
} from '../workloads/keys.mts';
import { filled, mapLike, type Library } from '../workloads/libraries.mts';
import { timeDeletes, timeFills } from '../workloads/operations.mts';
import { timeQueries } from '../workloads/queries.mts';
import { timeLookUps } from './columns.mts';
import { bytesAnEntry } from './memory.mts';

type Maps<K> = Library<Map<K, number>, K, number>;

function bothMaps<K extends Key>(
  measure: (library: Maps<K>) => Promise<Measurement>,
): Row['contenders'] {
  const over = (create: () => Map<K, number>) => () =>
    measure(mapLike<Map<K, number>, K, number>(create));
  return { [ours]: over(() => new HashMap<K, number>()), Map: over(() => new Map()) };
}

function gets<K extends Key>(kind: KeyKind<K>, size: number) {
  return bothMaps<K>((library) => {
    const map = filled(library, keysOf(kind, size));
    return timeQueries({ kind, size }, (key) => map.get(key) ?? NaN);
  });
}

function sets<K extends Key>(kind: KeyKind<K>) {
  return bothMaps<K>((library) => timeFills(library, kind, million));
}

const getMany = bothMaps<number>((library) => {
  const map = filled(library, keysOf(numbers, million));
  return timeLookUps(million, (queries, out) => {
    if (map instanceof HashMap) map.getMany(queries, out);
    else for (let i = 0; i < queries.length; i++) out[i] = map.get(queries[i]) ?? NaN;
  });
});

const setMany = bothMaps<number>(({ create }) => {
  const keys = Float64Array.from(keysOf(numbers, million));
  return time({
    operations: million,
    prepare: collectGarbage,
    pass() {
      const map = create();
      if (map instanceof HashMap) map.setMany(keys, keys);
      else for (let i = 0; i < million; i++) map.set(keys[i], keys[i]);
      return map.size;
    },
  });
});

const iteration = bothMaps<number>((library) => {
  const map = filled(library, keysOf(numbers, million));
  return time({
    operations: million,
    pass() {
      let sum = 0;
      for (const [key, value] of map) sum += key + value;
      return sum;
    },
  });
});

/** A map of a million keys, and a function that replaces the oldest `count` with new ones. */
function churning({ create }: Maps<number>) {
  const map = create();
  let next = 0;
  const churn = (count: number) => {
    let deleted = 0;
    for (const end = next + count; next < end; next++) {
      if (next >= million && map.delete(numbers.at(next - million))) deleted++;
      map.set(numbers.at(next), next);
    }
    return deleted;
  };
  churn(million);
  return churn;
}

const churnTime = bothMaps<number>((library) => {
  const churn = churning(library);
  return time({ operations: million, pass: () => churn(million) });
});

const bytesAfterChurn = bothMaps<number>(async (library) => {
  const { total, held } = await growthFrom(() => {
    const churn = churning(library);
    return { churn, deleted: churn(10 * million) };
  });
  return { value: total / million, answers: [held.deleted] };
});

function bytesRow(name: string, atMost: number, contenders: Row['contenders']): Row {
  return { name, unit: 'bytes', target: { atMost }, contenders };
}

export const hashedRows: Row[] = [
  speedRow('HashMap, 1M number keys: get', 1.5, gets(numbers, million)),
  speedRow('HashMap, 1M integer keys: get', 1, gets(integers, million)),
  speedRow('HashMap, 1M string keys: get', 1, gets(ids, million)),
  speedRow('HashMap, 1M number keys: getMany into out', 6, getMany),
  speedRow('HashMap, 1M number keys: set', 1, sets(numbers)),
  speedRow('HashMap, 1M string keys: set', 1, sets(ids)),
  speedRow('HashMap, 1M number keys: setMany', 4, setMany),
  speedRow(
    'HashMap, 1M number keys: delete',
    1,
    bothMaps<number>((library) => timeDeletes(library, numbers, million)),
  ),
  speedRow('HashMap, 1M number keys: churn', 1, churnTime),
  speedRow('HashMap, 1M number keys: for...of', 0.5, iteration),
  speedRow('HashMap, 1k integer keys: get', 0.3, gets(integers, thousand)),
  speedRow('HashMap, 1k string keys: get', 0.5, gets(ids, thousand)),
  bytesRow('HashMap, memory: an entry', 36, bothMaps<number>(bytesAnEntry('total', numbers.at))),
  bytesRow(
    'HashMap, memory: JS heap an entry',
    1,
    bothMaps<number>(bytesAnEntry('heap', numbers.at)),
  ),
  bytesRow('HashMap, memory: an entry after churn', 64, bytesAfterChurn),
];
