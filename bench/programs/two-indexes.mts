// Each step adds a record and deletes the oldest, finds one by its id, and finds the one with the
// next score up.
import { makePlayers, playerTables } from '../workloads/players.mts';
import { dice, programRows, steps } from './program.mts';

export const twoIndexRows = programRows('two indexes', playerTables, (makeTable, size) => {
  const roll = dice();
  const table = makeTable();
  const ring = makePlayers(size + 20_000);
  for (const player of ring.slice(0, size)) table.insert(player);
  let oldest = 0;
  return steps(20_000, () => {
    table.insert(ring[(oldest + size) % ring.length]);
    table.remove(ring[oldest++ % ring.length]);
    const found = table.byId(ring[(oldest + roll(size)) % ring.length].id)!;
    return table.above(found.score)?.serial ?? 0;
  });
});
