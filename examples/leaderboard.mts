// A leaderboard whose ranks cost O(log n), however many players there are.
import assert from 'node:assert/strict';
import { SortedSet } from 'native-collections';
import { seededRandom } from './support/random.mts';

interface Standing {
  readonly player: string;
  readonly score: number;
}

class Leaderboard {
  readonly #byPlayer = new Map<string, Standing>();
  // The highest score comes first, and ties go by name.
  readonly #standings = new SortedSet<Standing>([], {
    by: ({ player, score }) => [score, player],
    fields: ['desc', 'asc'],
  });

  award(player: string, points: number): void {
    const before = this.#byPlayer.get(player);
    if (before) this.#standings.delete(before);
    const after = { player, score: (before?.score ?? 0) + points };
    this.#byPlayer.set(player, after);
    this.#standings.add(after);
  }

  /** From 1, or `undefined` for a player who has not scored. */
  rankOf(player: string): number | undefined {
    const standing = this.#byPlayer.get(player);
    return standing && this.#standings.rank(standing) + 1;
  }

  /** The standings from one rank to another, both included. */
  ranks(first: number, last: number): Standing[] {
    return this.#standings
      .range({})
      .slice(first - 1, last)
      .toArray();
  }
}

const random = seededRandom(7);
const board = new Leaderboard();
const scores = new Map<string, number>();
for (let game = 0; game < 300_000; game++) {
  const player = `player-${random(50_000)}`;
  const points = random(100);
  board.award(player, points);
  scores.set(player, (scores.get(player) ?? 0) + points);
}

const expected = Array.from(scores, ([player, score]) => ({ player, score })).sort(
  (a, b) => b.score - a.score || (a.player < b.player ? -1 : 1),
);
assert.deepEqual(board.ranks(1, scores.size), expected);
expected.forEach(({ player }, index) => assert.equal(board.rankOf(player), index + 1));

function printRanks(first: number, last: number): void {
  board.ranks(first, last).forEach(({ player, score }, offset) => {
    console.log(`${String(first + offset).padStart(7)}  ${player.padEnd(13)} ${score}`);
  });
}

console.log(`The top of ${scores.size} players`);
printRanks(1, 3);

const rank = board.rankOf('player-42');
assert.ok(rank);
console.log('Around player-42');
printRanks(rank - 1, rank + 1);
