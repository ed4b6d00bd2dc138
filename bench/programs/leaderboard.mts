// Each step changes a player's score and asks for their rank. Every fourth reads the page of ten
// around them. Only sorted-containers has ranks and pages in O(log n).
import { SortedSet } from 'native-collections';
import { SortedArray } from 'sorted-containers';
import { ours } from '../harness/row.mts';
import { dice, programRows, steps } from './program.mts';

/** A *standing* is a score and a player in one number, which is the fastest key for either library. */
interface Board {
  add(standing: number): unknown;
  remove(standing: number): unknown;
  rank(standing: number): number;
  page(from: number): number[];
}

const pageLength = 10;
const mostPlayers = 2 ** 20;

const boards: Record<string, () => Board> = {
  [ours]() {
    const standings = new SortedSet<number>([], { descending: true });
    const all = standings.range();
    return {
      add: (standing) => standings.add(standing),
      remove: (standing) => standings.delete(standing),
      rank: (standing) => standings.rank(standing),
      page: (from) => all.slice(from, from + pageLength).toArray(),
    };
  },
  'sorted-containers'() {
    const standings = new SortedArray<number>([], { comparator: (a, b) => b - a });
    return {
      add: (standing) => standings.add(standing),
      remove: (standing) => standings.delete(standing),
      rank: (standing) => standings.bisectLeft(standing),
      page: (from) => standings.slice(from, from + pageLength),
    };
  },
};

export const leaderboardRows = programRows('leaderboard', boards, (makeBoard, size) => {
  const roll = dice();
  const board = makeBoard();
  const standings = Float64Array.from(
    { length: size },
    (_, player) => roll(100_000) * mostPlayers + player,
  );
  for (const standing of standings) board.add(standing);
  let games = 0;
  return steps(40_000, () => {
    const player = roll(size);
    board.remove(standings[player]);
    board.add((standings[player] += roll(1000) * mostPlayers));
    let checksum = board.rank(standings[player]);
    if (++games % 4 !== 0) return checksum;
    for (const standing of board.page(checksum - (checksum % pageLength))) {
      checksum += standing & (mostPlayers - 1);
    }
    return checksum;
  });
});
