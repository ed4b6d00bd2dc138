// A hundred clients page through records by their string ids. Each step serves one of them the
// twenty after the last id that it saw, and then adds one record and deletes another.
import { SortedMap } from 'native-collections';
import { ours } from '../harness/row.mts';
import { ids, keysOf } from '../workloads/keys.mts';
import { btree, containers } from '../workloads/libraries.mts';
import { dice, programRows, steps } from './program.mts';

interface Item {
  readonly id: string;
  readonly serial: number;
}

interface Table {
  add(item: Item): unknown;
  remove(id: string): unknown;
  pageAfter(id: string): Item[];
}

const pageLength = 20;

const tables: Record<string, () => Table> = {
  [ours]() {
    const items = new SortedMap<string, Item>();
    return {
      add: (item) => items.set(item.id, item),
      remove: (id) => items.delete(id),
      pageAfter(gt) {
        const page = [];
        for (const item of items.range({ gt }).values()) if (page.push(item) === pageLength) break;
        return page;
      },
    };
  },
  'sorted-containers'() {
    const items = containers<string, Item>(ids).create();
    return {
      add: (item) => items.set(item.id, item),
      remove: (id) => items.delete(id),
      pageAfter(id) {
        const page = [];
        const from = items.bisectRight(id);
        for (let at = from, end = Math.min(from + pageLength, items.size); at < end; at++) {
          page.push(items.entryAt(at)![1]);
        }
        return page;
      },
    };
  },
  'sorted-btree'() {
    const items = btree<string, Item>(ids).create();
    const stop = { break: 0 };
    return {
      add: (item) => items.set(item.id, item),
      remove: (id) => items.delete(id),
      pageAfter(last) {
        const page: Item[] = [];
        items.forRange(last, '~', false, (id, item, index) =>
          (index > 0 || id !== last) && page.push(item) === pageLength ? stop : undefined,
        );
        return page;
      },
    };
  },
};

export const paginationRows = programRows('keyset pagination', tables, (makeTable, size) => {
  const roll = dice();
  const table = makeTable();
  const spare = 20_000;
  const ring = keysOf(ids, size + spare).map((id, serial) => ({ id, serial }));
  for (const item of ring.slice(0, size)) table.add(item);
  const lastSeen = Array.from({ length: 100 }, () => ring[roll(size)].id);
  let oldest = 0;
  return steps(10_000, () => {
    const client = roll(lastSeen.length);
    const page = table.pageAfter(lastSeen[client]);
    lastSeen[client] = page.length === pageLength ? page[pageLength - 1].id : '';
    table.add(ring[(oldest + size) % ring.length]);
    table.remove(ring[oldest++ % ring.length].id);
    let checksum = 0;
    for (const item of page) checksum += item.serial;
    return checksum;
  });
});
