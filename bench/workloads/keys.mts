/** An endless sequence of distinct keys in random order, the same in every process. */
export interface KeyKind<K> {
  /** Makes the key anew on each call, so a query never shares its identity with a stored key. */
  at: (index: number) => K;
  /** The plain comparator that the peers are given. */
  compare: (a: K, b: K) => number;
  /** What native-collections is given, where not its own order. */
  order?: { compare: (a: K, b: K) => number } | { by: (key: K) => number };
}

export const thousand = 1_000;
export const million = 1_000_000;

/** Maps the 32-bit integers one to one onto themselves, scattering them. */
export function scramble(index: number): number {
  let bits = index + 0x9e3779b9;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

export function keysOf<K>({ at }: KeyKind<K>, count: number, first = 0): K[] {
  // Pushing keeps an array of numbers packed and unboxed.
  const keys: K[] = [];
  for (let index = first; index < first + count; index++) keys.push(at(index));
  return keys;
}

export function shuffled<T>(items: T[]): T[] {
  for (let last = items.length - 1; last > 0; last--) {
    const other = scramble(~last) % (last + 1);
    [items[last], items[other]] = [items[other], items[last]];
  }
  return items;
}

function randomFraction(index: number): number {
  return (scramble(index) + scramble(~index) / 2 ** 32) / 2 ** 32;
}

function randomHex(index: number): string {
  return scramble(index).toString(16).padStart(8, '0');
}

/** One run of characters, as text from a socket is, where concatenation gives a rope. */
export function flat(text: string): string {
  return Buffer.from(text, 'latin1').toString('latin1');
}

const subtract = (a: number, b: number) => a - b;
export const compareStrings = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0);

export const numbers: KeyKind<number> = { at: randomFraction, compare: subtract };

/** The peers' best case: V8 never boxes these. */
export const integers: KeyKind<number> = { at: (index) => scramble(index) | 0, compare: subtract };

export const ids: KeyKind<string> = {
  at: (index) => flat(`${randomHex(index)}-${randomHex(~index)}`),
  compare: compareStrings,
};

export const urls: KeyKind<string> = {
  at: (index) => flat(`https://shop.example.com/catalogue/products/${randomHex(index)}/reviews`),
  compare: compareStrings,
};

/** A thousand tenants, so that both parts of the key decide comparisons. */
export const pairs: KeyKind<[string, number]> = {
  at: (index) => [flat(`tenant-${randomHex(scramble(index) % thousand)}`), randomFraction(~index)],
  compare: (a, b) => compareStrings(a[0], b[0]) || a[1] - b[1],
};

const objects: KeyKind<{ id: number }> = {
  at: (index) => ({ id: scramble(index) | 0 }),
  compare: (a, b) => a.id - b.id,
};

export const objectsUnderBy: typeof objects = { ...objects, order: { by: (key) => key.id } };
export const objectsUnderCompare = underCompare(objects);
export const numbersUnderCompare = underCompare(numbers);

function underCompare<K>(kind: KeyKind<K>): KeyKind<K> {
  return { ...kind, order: { compare: kind.compare } };
}
