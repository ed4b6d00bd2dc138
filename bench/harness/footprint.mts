import { setTimeout as sleep } from 'node:timers/promises';
import { getHeapStatistics } from 'node:v8';
import { collectGarbage } from './garbage.mts';

export interface Footprint {
  /** Live bytes on the JavaScript heap. */
  heap: number;
  /** Those, and all that is resident outside that heap, as the operating system counts it. */
  total: number;
}

/** How much the process grows by holding what `build` returns. No library is asked. */
export async function growthFrom<T>(build: () => T): Promise<Footprint & { held: T }> {
  const before = await settledFootprint();
  const held = build();
  const after = await settledFootprint();
  return { heap: after.heap - before.heap, total: after.total - before.total, held };
}

async function settledFootprint(): Promise<Footprint> {
  // Finalizers run, and freed pages are unmapped, some time after a collection.
  for (let round = 0; round < 3; round++) {
    collectGarbage();
    await sleep(30);
  }
  // The heap's spare room is left out: it is V8's choice, and would count against the peers.
  const { used_heap_size: heap, total_physical_size: residentHeap } = getHeapStatistics();
  return { heap, total: heap + process.memoryUsage.rss() - residentHeap };
}
