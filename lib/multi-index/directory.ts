/** Half of what a `Map` can hold, since it counts deleted keys too until it rehashes. */
const MOST_PER_MAP = 2 ** 23;

/** Finds a record's id by identity, which only the engine's own `Map` can hash. */
export class Directory {
  private readonly maps = [new Map<unknown, number>()];

  get(record: unknown): number | undefined {
    for (const map of this.maps) {
      const id = map.get(record);
      if (id !== undefined) return id;
    }
    return undefined;
  }

  add(record: unknown, id: number): void {
    let map = this.maps.find(({ size }) => size < MOST_PER_MAP);
    if (map === undefined) this.maps.push((map = new Map<unknown, number>()));
    map.set(record, id);
  }

  change(record: unknown, id: number): void {
    this.maps.find((map) => map.has(record))?.set(record, id);
  }

  delete(record: unknown): void {
    for (const map of this.maps) map.delete(record);
  }
}
