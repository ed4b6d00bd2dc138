// The operations of a MultiIndex, and what it keeps for each record.
import { MultiIndex } from 'native-collections';
import { growthFrom } from '../harness/footprint.mts';
import { bytesRow, ours, type Contender, type Measurement, type Row } from '../harness/row.mts';
import { timeOnce } from '../harness/timing.mts';
import { ids, million, numbers, shuffled } from '../workloads/keys.mts';
import { lazy } from '../workloads/lazy.mts';
import { makePlayers, playerTables, type Player, type Table } from '../workloads/players.mts';
import { timeQueries } from '../workloads/queries.mts';
import { warmUpSize } from '../workloads/shared-map.mts';

const size = million;

function countWhere(players: Player[], change: (player: Player) => boolean): number {
  let count = 0;
  for (const player of players) if (change(player)) count++;
  return count;
}

interface Full {
  table: Table;
  players: Player[];
  filling: Measurement;
}

function fill(create: () => Table): Full {
  for (let twice = 0; twice < 2; twice++) {
    const [{ insert, remove }, few] = [create(), makePlayers(warmUpSize / 2)];
    for (const change of [insert, remove]) countWhere(few, change);
  }
  const [table, players] = [create(), makePlayers(size)];
  const filling = timeOnce({ operations: size, pass: () => countWhere(players, table.insert) });
  return { table, players, filling };
}

const tables = Object.entries(playerTables).map(
  ([name, create]) => [name, lazy(() => fill(create))] as const,
);

function row(work: string, measure: (full: Full) => ReturnType<Contender>, ratio?: number): Row {
  const group = 'MultiIndex, 1M records';
  const contenders = Object.fromEntries(
    tables.map(([name, full]) => [name, () => measure(full())]),
  );
  const target = ratio === undefined ? undefined : { ratio };
  return { name: `${group}: ${work}`, unit: 'ns', group, contenders, target };
}

function insertThenDelete({ table, players, filling }: Full): Measurement {
  const victims = shuffled(players);
  const emptying = timeOnce({ operations: size, pass: () => countWhere(victims, table.remove) });
  return { ...emptying, value: filling.value + emptying.value };
}

async function heapOfFourIndexes(): Promise<Measurement> {
  const players = makePlayers(size);
  const indexes = {
    id: { kind: 'hashed', by: (player: Player) => player.id, unique: true },
    team: { kind: 'hashed', by: (player: Player) => player.serial % 1000 },
    score: { kind: 'sorted', by: (player: Player) => player.score },
    recent: { kind: 'sequenced' },
  } as const;
  const { heap, held } = await growthFrom(() => new MultiIndex(indexes, players));
  return { value: heap / players.length, answers: [held.size] };
}

export const multiIndexRows: Row[] = [
  row('insert', ({ filling }) => filling),
  row('get, hashed index', ({ table: { byId } }) =>
    timeQueries({ kind: ids, size }, (id) => byId(id)?.serial ?? NaN),
  ),
  row('get, sorted index', ({ table: { byScore } }) =>
    timeQueries({ kind: numbers, size }, (score) => byScore(score)?.serial ?? NaN),
  ),
  row('insert, then delete', insertThenDelete, 0.9),
  bytesRow('memory: MultiIndex of four indexes, JS heap a record', 340, {
    [ours]: heapOfFourIndexes,
  }),
];
