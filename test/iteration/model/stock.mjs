import { referenceCompare } from '../../support/key-order.mjs';
import { keyKinds } from '../../support/key-kinds.mjs';
import { span } from '../../support/numbers.mjs';
import { scramble } from '../../support/random.mjs';

/** One key of each kind, least first. */
export const strangers = [null, true, 0.25, 7n, new Date(7), 'm', Buffer.of(7), [7], [[[]]]];

/** Distinct keys of one kind, from which a test takes those that it stores. */
class Stock {
  #keys;

  constructor(name, keyOf, count = 2200) {
    Object.assign(this, { name, keyOf, count });
  }

  /** In the natural order. */
  get keys() {
    this.#keys ??= span(0, this.count)
      .map(this.keyOf)
      .sort(referenceCompare)
      .filter((key, i, keys) => i === 0 || referenceCompare(keys[i - 1], key) !== 0)
      .filter((key) => strangers.every((stranger) => referenceCompare(key, stranger) !== 0));
    return this.#keys;
  }

  /** Where `key` is or would be in `keys`. */
  placeOf(key) {
    let [low, high] = [0, this.keys.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (referenceCompare(this.keys[middle], key) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

const digits = (id) => String(id).padStart(4, '0');
const anyOf = (id, choices) => choices[scramble(id) % choices.length];
const rarely = (id, rare, usual) => (scramble(id + 1) % 25 === 0 ? rare : usual);
const tails = ['\0', '\x01', '\x7f', '\0\0', '\x80', 'é', 'ÿ', 'Ā', '語', '😀', '\ud83d', '\ude00'];

export const integers = new Stock('integers', (id) => id - 100);
export const words = new Stock('ASCII strings', (id) => `key ${digits(id)}`);

// Keys that differ in kind must be neighbours to share a batch, so the digits come first.
const text = (name, tailOf, count) =>
  new Stock(name, (id) => (id === 0 ? '' : digits(id) + tailOf(id)), count);
const ofKind = (id) => anyOf(id, keyKinds).early(id);

export const stocks = [
  integers,
  words,
  ...keyKinds.filter(({ early, late }) => early === late).map((k) => new Stock(k.name, k.early)),
  new Stock('-0 and fractions', (id) => (id === 300 ? -0 : (id - 300) / 8)),
  text('ASCII with control characters', (id) => anyOf(id, ['', '\0', '\x01', '\x7f', '\0\x01a'])),
  text('Latin-1', (id) => anyOf(id, ['\x80', 'é', 'ÿÿ'])),
  text('astral characters', (id) => '😀'.repeat(id % 4)),
  text('every width of character', (id) => anyOf(id, tails) + anyOf(id + 1, tails)),
  text('ASCII with a rare other character', (id) => rarely(id, anyOf(id, tails), 'abc')),
  // Joined end to end, the halves of two neighbours would make a pair.
  new Stock('lone surrogates at both ends', (id) => `\ude00${digits(id)}\ud83d`),
  text('strings that fill a batch exactly', () => 'x'.repeat(124)),
  text('strings of about 4,096 units', (id) => anyOf(id, 'xé語').repeat(4080 + (id % 24)), 150),
  text(
    'short strings with a rare huge one',
    (id) => rarely(id, anyOf(id, 'x語').repeat(3e4), ''),
    600,
  ),
  new Stock('long bytes', (id) => Buffer.from(digits(id).padEnd(rarely(id, 2e4, 300), '\0')), 400),
  new Stock('tuples of every kind', (id) => [id >> 2, ofKind(id)]),
  new Stock('every kind', ofKind),
  new Stock('a few of every kind', ofKind, 90),
];
