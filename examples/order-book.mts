// A limit order book. A multimap keeps equal prices in arrival order, which is price-time priority,
// and a cursor stays on its own order, which makes cancelling O(log n).
import assert from 'node:assert/strict';
import { SortedMultiMap } from 'native-collections';
import { seededRandom } from './support/random.mts';

interface Order {
  readonly id: number;
  readonly side: 'buy' | 'sell';
  readonly price: number;
  quantity: number;
}

interface Trade {
  maker: number;
  taker: number;
  price: number;
  quantity: number;
}

type Side = SortedMultiMap<number, Order>;

/** Trades an order against the best opposite one for as long as their prices cross. */
function match(taker: Order, best: () => Order | undefined, removeBest: () => void): Trade[] {
  const trades: Trade[] = [];
  for (let maker = best(); maker && taker.quantity > 0; maker = best()) {
    if (taker.side === 'buy' ? maker.price > taker.price : maker.price < taker.price) break;
    const quantity = Math.min(maker.quantity, taker.quantity);
    maker.quantity -= quantity;
    taker.quantity -= quantity;
    trades.push({ maker: maker.id, taker: taker.id, price: maker.price, quantity });
    if (maker.quantity === 0) removeBest();
  }
  return trades;
}

class OrderBook {
  // Each side has its best price first.
  readonly bids: Side = new SortedMultiMap<number, Order>([], { descending: true });
  readonly asks: Side = new SortedMultiMap<number, Order>();
  readonly #resting = new Map<number, { side: Side; cursor: ReturnType<Side['begin']> }>();

  submit(order: Order): Trade[] {
    const [side, opposite] = order.side === 'buy' ? [this.bids, this.asks] : [this.asks, this.bids];
    const trades = match(
      order,
      () => opposite.first()?.[1],
      () => this.cancel(opposite.begin().value.id),
    );
    if (order.quantity > 0) {
      const [cursor] = side.insert(order.price, order);
      this.#resting.set(order.id, { side, cursor });
    }
    return trades;
  }

  cancel(id: number): boolean {
    const resting = this.#resting.get(id);
    resting?.side.erase(resting.cursor);
    return this.#resting.delete(id);
  }
}

/** The same book on sorted arrays, to check against. */
class PlainBook {
  readonly bids: Order[] = [];
  readonly asks: Order[] = [];

  submit(order: Order): Trade[] {
    const opposite = order.side === 'buy' ? this.asks : this.bids;
    const trades = match(
      order,
      () => opposite[0],
      () => opposite.shift(),
    );
    if (order.quantity > 0) (order.side === 'buy' ? this.bids : this.asks).push(order);
    this.bids.sort((a, b) => b.price - a.price);
    this.asks.sort((a, b) => a.price - b.price);
    return trades;
  }

  cancel(id: number): boolean {
    return [this.bids, this.asks].some((side) => {
      const index = side.findIndex((order) => order.id === id);
      if (index >= 0) side.splice(index, 1);
      return index >= 0;
    });
  }
}

const orderCount = 10_000;
const random = seededRandom(11);
const book = new OrderBook();
const plain = new PlainBook();
let tradeCount = 0;
let cancelCount = 0;

for (let id = 0; id < orderCount; id++) {
  const side = random(2) === 0 ? 'buy' : 'sell';
  const price = (side === 'buy' ? 985 : 995) + random(20);
  const order: Order = { id, side, price, quantity: 1 + random(100) };
  const trades = book.submit({ ...order });
  assert.deepEqual(trades, plain.submit({ ...order }));
  tradeCount += trades.length;

  const regretted = random(id + 1);
  const wasResting = book.cancel(regretted);
  assert.equal(wasResting, plain.cancel(regretted));
  if (wasResting) cancelCount++;
}
assert.deepEqual([...book.bids.values()], plain.bids);
assert.deepEqual([...book.asks.values()], plain.asks);

console.log(`${orderCount} orders, ${tradeCount} trades, ${cancelCount} cancelled`);
for (const name of ['asks', 'bids'] as const) {
  const side = book[name];
  const best = side.begin().key;
  console.log(`${name}: ${side.size} resting, ${side.count(best)} at the best price of ${best}`);
}
