// Records under a hashed and a sorted index, both unique, beside the same made by hand.
import { MultiIndex } from 'native-collections';
import { ours, type Contender, type Measurement, type Row } from '../harness/row.mts';
import { timeOnce } from '../harness/timing.mts';
import { ids, million, numbers } from '../workloads/keys.mts';
import { lazy } from '../workloads/lazy.mts';
import { btree, containers } from '../workloads/libraries.mts';
import { timeQueries } from '../workloads/queries.mts';
import { warmUpSize } from '../workloads/shared-map.mts';

interface Player {
  id: string;
  score: number;
  serial: number;
}

interface Table {
  insert: (player: Player) => boolean;
  byId: (id: string) => Player | undefined;
  byScore: (score: number) => Player | undefined;
}

const size = million;

function multiIndex(): Table {
  const players = new MultiIndex({
    id: { kind: 'hashed', by: (player: Player) => player.id, unique: true },
    score: { kind: 'sorted', by: (player: Player) => player.score, unique: true },
  });
  const [byId, byScore] = [players.index('id'), players.index('score')];
  return {
    insert: (player) => players.insert(player),
    byId: (id) => byId.get(id),
    byScore: (score) => byScore.get(score),
  };
}

function withBtree(): Table {
  const byId = new Map<string, Player>();
  const byScore = btree<number, Player>(numbers).create();
  return {
    insert(player) {
      if (byId.has(player.id) || !byScore.setIfNotPresent(player.score, player)) return false;
      byId.set(player.id, player);
      return true;
    },
    byId: (id) => byId.get(id),
    byScore: (score) => byScore.get(score),
  };
}

function withContainers(): Table {
  const byId = new Map<string, Player>();
  const byScore = containers<number, Player>(numbers).create();
  return {
    insert(player) {
      if (byId.has(player.id) || byScore.has(player.score)) return false;
      byScore.set(player.score, player);
      byId.set(player.id, player);
      return true;
    },
    byId: (id) => byId.get(id),
    byScore: (score) => byScore.get(score),
  };
}

function makePlayers(count: number): Player[] {
  return Array.from({ length: count }, (_, serial) => ({
    id: ids.at(serial),
    score: numbers.at(serial),
    serial,
  }));
}

function insertAll({ insert }: Table, players: Player[]): number {
  let inserted = 0;
  for (const player of players) if (insert(player)) inserted++;
  return inserted;
}

interface Full {
  table: Table;
  filling: Measurement;
}

function fill(create: () => Table): Full {
  for (let twice = 0; twice < 2; twice++) insertAll(create(), makePlayers(warmUpSize / 2));
  const [table, players] = [create(), makePlayers(size)];
  return { table, filling: timeOnce({ operations: size, pass: () => insertAll(table, players) }) };
}

const tables = Object.entries({
  [ours]: lazy(() => fill(multiIndex)),
  'Map + sorted-containers': lazy(() => fill(withContainers)),
  'Map + sorted-btree': lazy(() => fill(withBtree)),
});

function row(work: string, measure: (full: Full) => ReturnType<Contender>): Row {
  const group = 'MultiIndex, 1M records';
  const contenders = Object.fromEntries(
    tables.map(([name, full]) => [name, () => measure(full())]),
  );
  return { name: `${group}: ${work}`, unit: 'ns', group, contenders };
}

export const multiIndexRows: Row[] = [
  row('insert', ({ filling }) => filling),
  row('get, hashed index', ({ table: { byId } }) =>
    timeQueries({ kind: ids, size }, (id) => byId(id)?.serial ?? NaN),
  ),
  row('get, sorted index', ({ table: { byScore } }) =>
    timeQueries({ kind: numbers, size }, (score) => byScore(score)?.serial ?? NaN),
  ),
];
