// Arrays to try, and the order that the kernels are held to.

// prettier-ignore
export const kinds = [
  Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array,
  BigInt64Array, BigUint64Array, Float32Array, Float64Array,
];

const oddFloats = [NaN, -0, 0, Infinity, -Infinity, 5e-324, -5e-324, 1, -1];

export function compare(a, b) {
  if (a !== a || b !== b) return Number(a !== a) - Number(b !== b);
  if (a === 0 && b === 0) return Number(Object.is(b, -0)) - Number(Object.is(a, -0));
  return a < b ? -1 : Number(a > b);
}

export function stableOrder(keys) {
  return Uint32Array.from(Array.from(keys, (_, i) => i).sort((i, j) => compare(keys[i], keys[j])));
}

/** Any bit pattern, which includes NaNs of either sign. It lies at an offset in its buffer. */
export function noise(Kind, length, random) {
  const words = new Uint32Array(Math.ceil(((length + 2) * Kind.BYTES_PER_ELEMENT) / 4));
  for (let i = 0; i < words.length; i++) words[i] = random.oneIn(20) ? -1 : random.below(2 ** 32);
  const array = new Kind(words.buffer, Kind.BYTES_PER_ELEMENT, length);
  if (Kind.name.startsWith('Float')) {
    for (let i = random.below(9); i < length; i += 9) array[i] = random.pick(oddFloats);
  }
  return array;
}

function fromNumbers(Kind, length, at) {
  const convert = Kind.name.startsWith('Big') ? BigInt : Number;
  return new Kind(length).map((_, i) => convert(at(i)));
}

/** Each takes the kind, the length and a `Random`. */
export const patterns = {
  noise,
  ascending: (...args) => noise(...args).sort(),
  descending: (...args) =>
    noise(...args)
      .sort()
      .reverse(),
  constant: (Kind, length) => fromNumbers(Kind, length, () => -3),
  organPipe: (Kind, length) => fromNumbers(Kind, length, (i) => Math.min(i, length - i) - 50),
  fewDistinct(Kind, length, random) {
    const pool = noise(Kind, 12, random);
    return new Kind(length).map(() => random.pick(pool));
  },
  /** Keys that differ only in their lowest byte, beside a few that are far away. */
  clustered(Kind, length, random) {
    const array = patterns.fewDistinct(Kind, length, random);
    const bytes = new Uint8Array(array.buffer);
    for (let i = 0; i < length; i++) bytes[i * Kind.BYTES_PER_ELEMENT] = random.below(256);
    return array;
  },
};

/** Throws unless both hold the same values. Unlike `deepEqual`, it takes all NaNs for one. */
export function assertSame(actual, expected, label) {
  if (actual.constructor !== expected.constructor || actual.length !== expected.length) {
    const describe = (array) => `${array.constructor.name}(${array.length})`;
    throw new Error(`${label}: ${describe(actual)} should be ${describe(expected)}`);
  }
  for (let i = 0; i < actual.length; i++) {
    if (Object.is(actual[i], expected[i])) continue;
    throw new Error(`${label}: ${actual[i]} at ${i} of ${actual.length} should be ${expected[i]}`);
  }
}
