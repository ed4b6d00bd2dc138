// Records under a hashed and a sorted index, both unique, beside the same made by hand.
import { MultiIndex } from 'native-collections';
import { collectGarbage } from '../harness/garbage.mts';
import { ours, type Measurement, type Row } from '../harness/row.mts';
import { time } from '../harness/timing.mts';
import { ids, million, numbers } from '../workloads/keys.mts';
import { btree } from '../workloads/libraries.mts';
import { timeQueries } from '../workloads/queries.mts';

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

function handMade(): Table {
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

function makePlayers(): Player[] {
  return Array.from({ length: size }, (_, serial) => ({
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

function full(create: () => Table): Table {
  const table = create();
  insertAll(table, makePlayers());
  return table;
}

function row(work: string, measure: (create: () => Table) => Promise<Measurement>): Row {
  return {
    name: `MultiIndex, 1M records: ${work}`,
    unit: 'ns',
    contenders: {
      [ours]: () => measure(multiIndex),
      'Map + sorted-btree': () => measure(handMade),
    },
  };
}

export const multiIndexRows: Row[] = [
  row('insert', (create) => {
    const players = makePlayers();
    return time({
      operations: size,
      prepare: collectGarbage,
      pass: () => insertAll(create(), players),
    });
  }),
  row('get, hashed index', (create) => {
    const { byId } = full(create);
    return timeQueries({ kind: ids, size }, (id) => byId(id)?.serial ?? NaN);
  }),
  row('get, sorted index', (create) => {
    const { byScore } = full(create);
    return timeQueries({ kind: numbers, size }, (score) => byScore(score)?.serial ?? NaN);
  }),
];
