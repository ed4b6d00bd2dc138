// Each step adds an order and cancels an old one. Every fourth reads the top five levels of a side,
// and every eighth matches a market order. About three orders in four have a price to themselves.
import { SortedMap } from 'native-collections';
import { ours } from '../harness/row.mts';
import { numbers } from '../workloads/keys.mts';
import { btree, containers, sdsl } from '../workloads/libraries.mts';
import { dice, programRows, steps } from './program.mts';

interface Level {
  readonly price: number;
  readonly side: Side;
  quantity: number;
  /** Oldest first. A cancelled order stays until it is reached, with nothing left to trade. */
  readonly orders: Order[];
}

interface Order {
  readonly level: Level;
  quantity: number;
}

/** The levels of one side, best price first. */
interface Side {
  get(price: number): Level | undefined;
  add(level: Level): unknown;
  remove(price: number): unknown;
  best(): Level | undefined;
  topFive(): number;
}

const depth = 5;
const order = (isBids: boolean) => ({
  ...numbers,
  compare: isBids ? (a: number, b: number) => b - a : numbers.compare,
});

const sides: Record<string, (isBids: boolean) => Side> = {
  [ours](isBids) {
    const levels = new SortedMap<number, Level>([], { descending: isBids });
    return {
      get: (price) => levels.get(price),
      add: (level) => levels.set(level.price, level),
      remove: (price) => levels.delete(price),
      best: () => levels.first()?.[1],
      topFive() {
        let sum = 0;
        let count = 0;
        for (const level of levels.values()) {
          sum += level.quantity;
          if (++count === depth) break;
        }
        return sum;
      },
    };
  },
  'sorted-containers'(isBids) {
    const levels = containers<number, Level>(order(isBids)).create();
    return {
      get: (price) => levels.get(price),
      add: (level) => levels.set(level.price, level),
      remove: (price) => levels.delete(price),
      best: () => levels.entryAt(0)?.[1],
      topFive() {
        let sum = 0;
        for (let at = 0; at < depth; at++) sum += levels.entryAt(at)![1].quantity;
        return sum;
      },
    };
  },
  'sorted-btree'(isBids) {
    const levels = btree<number, Level>(order(isBids)).create();
    const stop = { break: 0 };
    return {
      get: (price) => levels.get(price),
      add: (level) => levels.set(level.price, level),
      remove: (price) => levels.delete(price),
      best: () => levels.get(levels.minKey()!),
      topFive() {
        let sum = 0;
        levels.forEachPair((_price, level, index) => {
          sum += level.quantity;
          return index === depth - 1 ? stop : undefined;
        });
        return sum;
      },
    };
  },
  'js-sdsl'(isBids) {
    const levels = sdsl<number, Level>(order(isBids)).create();
    return {
      get: (price) => levels.getElementByKey(price),
      add: (level) => levels.setElement(level.price, level),
      remove: (price) => levels.eraseElementByKey(price),
      best: () => levels.front()?.[1],
      topFive() {
        let sum = 0;
        const cursor = levels.begin();
        for (let at = 0; at < depth; at++, cursor.next()) sum += cursor.pointer[1].quantity;
        return sum;
      },
    };
  },
};

function reduce(resting: Order, quantity: number): void {
  const { level } = resting;
  resting.quantity -= quantity;
  level.quantity -= quantity;
  if (quantity > 0 && level.quantity === 0) level.side.remove(level.price);
}

/** Returns the last price that it traded at. */
function match(side: Side, quantity: number): number {
  let price = 0;
  for (let level; quantity > 0 && (level = side.best()); price = level.price) {
    const [oldest] = level.orders;
    const traded = Math.min(quantity, oldest.quantity);
    reduce(oldest, traded);
    quantity -= traded;
    if (oldest.quantity === 0) level.orders.shift();
  }
  return price;
}

export const orderBookRows = programRows('order book', sides, (makeSide, size) => {
  const roll = dice();
  const [bids, asks] = [makeSide(true), makeSide(false)];
  const recent: Order[] = [];
  let serial = 0;

  function add(): Order {
    const side = roll(2) === 0 ? bids : asks;
    const price = side === bids ? size - roll(size) : size + 1 + roll(size);
    let level = side.get(price);
    if (level === undefined) side.add((level = { price, side, quantity: 0, orders: [] }));
    const added = { level, quantity: 1 + roll(100) };
    level.quantity += added.quantity;
    level.orders.push(added);
    return added;
  }

  while (recent.length < size) recent.push(add());
  return steps(40_000, () => {
    const place = serial++ % size;
    reduce(recent[place], recent[place].quantity);
    recent[place] = add();
    if (serial % 4 !== 0) return 0;
    const side = roll(2) === 0 ? bids : asks;
    return side.topFive() + (serial % 8 === 0 ? match(side, 1 + roll(100)) : 0);
  });
});
