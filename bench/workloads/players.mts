// Records under a hashed and a sorted index, both unique, beside the same made by hand.
import { MultiIndex } from 'native-collections';
import { ours } from '../harness/row.mts';
import { ids, numbers } from './keys.mts';
import { btree, containers } from './libraries.mts';

export interface Player {
  id: string;
  score: number;
  serial: number;
}

export interface Table {
  insert: (player: Player) => boolean;
  remove: (player: Player) => boolean;
  byId: (id: string) => Player | undefined;
  byScore: (score: number) => Player | undefined;
  above: (score: number) => Player | undefined;
}

export const playerTables: Record<string, () => Table> = {
  [ours]() {
    const players = new MultiIndex({
      id: { kind: 'hashed', by: (player: Player) => player.id, unique: true },
      score: { kind: 'sorted', by: (player: Player) => player.score, unique: true },
    });
    const [byId, byScore] = [players.index('id'), players.index('score')];
    return {
      insert: (player) => players.insert(player),
      remove: (player) => players.delete(player),
      byId: (id) => byId.get(id),
      byScore: (score) => byScore.get(score),
      above: (score) => byScore.higher(score),
    };
  },
  'Map + sorted-containers'() {
    const byId = new Map<string, Player>();
    const byScore = containers<number, Player>(numbers).create();
    return {
      insert(player) {
        if (byId.has(player.id) || byScore.upsert(player.score, player) !== player) return false;
        byId.set(player.id, player);
        return true;
      },
      remove: (player) => byId.delete(player.id) && byScore.delete(player.score),
      byId: (id) => byId.get(id),
      byScore: (score) => byScore.get(score),
      above: (score) => byScore.entryAt(byScore.bisectRight(score))?.[1],
    };
  },
  'Map + sorted-btree'() {
    const byId = new Map<string, Player>();
    const byScore = btree<number, Player>(numbers).create();
    const reused: [number, Player] = [0, { id: '', score: 0, serial: 0 }];
    return {
      insert(player) {
        if (byId.has(player.id) || !byScore.setIfNotPresent(player.score, player)) return false;
        byId.set(player.id, player);
        return true;
      },
      remove: (player) => byId.delete(player.id) && byScore.delete(player.score),
      byId: (id) => byId.get(id),
      byScore: (score) => byScore.get(score),
      above: (score) => byScore.nextHigherPair(score, reused)?.[1],
    };
  },
};

export function makePlayers(count: number): Player[] {
  return Array.from({ length: count }, (_, serial) => ({
    id: ids.at(serial),
    score: numbers.at(serial),
    serial,
  }));
}
