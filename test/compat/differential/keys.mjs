// The orders and keys that the differential runs use. `keyAt` gives the same key for a number
// below `RANGE`; `late` keys turn up only in the second half of a run.

export const RANGE = 600;

const byId = (a, b) => a.id - b.id;
const number = (n) => n - RANGE / 2;
const text = (n) => `${'ké\ud83d'[n % 3]}${n}`;

/** Those that mean the same to both peers. */
export const orders = {
  numbers: { keyAt: (n) => number(n) / 4 },
  strings: { keyAt: text },
  bigints: { keyAt: (n) => BigInt(number(n)) ** 9n },
  dates: { keyAt: (n) => new Date(number(n)) },
  arrays: { keyAt: (n) => [n % 20, text(n)] },
  'numbers, then -0': { keyAt: number, late: () => -0 },
  'strings, then huge ones': { keyAt: text, late: (n) => 'k'.repeat(2 ** 17) + (n % 3) },
  'bigints, then huge ones': { keyAt: (n) => BigInt(n), late: (n) => BigInt(number(n)) << 5000n },
  'dates, then look-alikes': {
    keyAt: (n) => new Date(n),
    late: (n) => ({ n, valueOf: () => n }),
  },
  'numbers, descending': { keyAt: number, late: () => -0, compare: (a, b) => b - a },
  objects: { keyAt: (n) => ({ id: n }), compare: byId },
  'strings, ignoring case': {
    keyAt: (n) => `${n % 2 ? 'K' : 'k'}${n >> 1}`,
    compare: (a, b) => parseInt(a.slice(1)) - parseInt(b.slice(1)),
  },
};
