// Dijkstra's shortest paths across hilly ground, with a PriorityQueue of the squares to visit next.
import assert from 'node:assert/strict';
import { PriorityQueue } from 'native-collections';
import { seededRandom } from './support/random.mts';

const side = 700;
const random = seededRandom(11);
/** What it costs to step on to each square. */
const effort = Uint8Array.from({ length: side * side }, () => 1 + random(9));

function neighboursOf(square: number): number[] {
  const column = square % side;
  const neighbours = [square - side, square + side];
  if (column > 0) neighbours.push(square - 1);
  if (column < side - 1) neighbours.push(square + 1);
  return neighbours.filter((other) => other >= 0 && other < effort.length);
}

function costsFrom(start: number): Float64Array {
  const costs = new Float64Array(effort.length).fill(Infinity);
  costs[start] = 0;
  const frontier = new PriorityQueue([[start, 0]]);
  for (let square; (square = frontier.pop()) !== undefined;) {
    for (const next of neighboursOf(square)) {
      const cost = costs[square] + effort[next];
      if (cost >= costs[next]) continue;
      costs[next] = cost;
      frontier.push(next, cost);
    }
  }
  return costs;
}

const began = performance.now();
const costs = costsFrom(0);
const milliseconds = performance.now() - began;

// The costs are the least exactly if each square is reached best from its cheapest neighbour.
for (let square = 1; square < costs.length; square++) {
  const cheapest = Math.min(...neighboursOf(square).map((other) => costs[other]));
  assert.ok(Number.isFinite(cheapest));
  assert.equal(costs[square], cheapest + effort[square]);
}

console.log(`Reached ${costs.length} squares in ${milliseconds.toFixed(0)} ms`);
console.log(`The far corner costs ${costs[costs.length - 1]}`);
