import type { Entry } from './lineup.js';

/** Half of what a `Map` can hold, since it counts deleted keys too until it rehashes. */
const MOST_PER_MAP = 2 ** 23;

/** Finds a record's entry by identity, which only the engine's own `Map` can hash. */
export class Directory {
  private readonly maps = [new Map<unknown, Entry>()];

  get(record: unknown): Entry | undefined {
    for (const map of this.maps) {
      const entry = map.get(record);
      if (entry !== undefined) return entry;
    }
    return undefined;
  }

  add(entry: Entry): void {
    let map = this.maps.find(({ size }) => size < MOST_PER_MAP);
    if (map === undefined) this.maps.push((map = new Map<unknown, Entry>()));
    map.set(entry.record, entry);
  }

  delete({ record }: Entry): void {
    for (const map of this.maps) map.delete(record);
  }
}
