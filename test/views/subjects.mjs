// A subject is a view with a model of it in plain arrays:
//   view, expected     the view and its elements
//   traversal          an index into `traversals`
//   cells              if it is writable, the index in `stored()` behind each element
//   encode(x, cell)    what assigning `x` stores in a cell, where that is not `x` itself
//   stored()           the source's elements, read without a view
import {
  Deque,
  HashSet,
  List,
  MultiIndex,
  SortedMap,
  SortedMultiSet,
  SortedSet,
  Vector,
} from 'native-collections';
import { defineView, EOF, generate, iota, prescription, view, zip } from 'native-collections/views';

export const traversals = ['single-pass', 'forward', 'bidirectional', 'random-access'];
export const [SINGLE_PASS, FORWARD, BIDIRECTIONAL, RANDOM_ACCESS] = traversals.keys();

const ascending = (a, b) => a - b;
const distinct = (numbers) => [...new Set(numbers)];

function readable(made, expected, traversal) {
  return { view: made, expected, traversal };
}

function writable(made, expected, traversal, stored) {
  return { view: made, expected, traversal, cells: [...expected.keys()], stored };
}

function whole(source, expected, traversal) {
  return writable(view(source), expected, traversal, () => [...source]);
}

function inner(source, expected, traversal) {
  const made = view(view(source).begin().next(), view(source).end().prev());
  return writable(made, expected, traversal, () => [...source].slice(1, -1));
}

function indexed(numbers) {
  const id = { kind: 'hashed', by: Number, unique: true };
  const size = { kind: 'sorted', by: Number };
  return new MultiIndex({ id, size, age: { kind: 'sequenced' } }, numbers);
}

function defined(numbers, traversal) {
  const items = [...numbers];
  const made = defineView({
    begin: () => ({ i: 0 }),
    end: () => ({ i: items.length }),
    equals: (a, b) => a.i === b.i,
    read: ({ i }) => items[i],
    write: ({ i }, value) => void (items[i] = value),
    next: ({ i }) => ({ i: i + 1 }),
    ...(traversal === BIDIRECTIONAL && { prev: ({ i }) => ({ i: i - 1 }) }),
    ...(traversal === RANDOM_ACCESS && {
      advance: ({ i }, n) => ({ i: i + n }),
      distance: (a, b) => b.i - a.i,
    }),
  });
  return writable(made, numbers, traversal, () => [...items]);
}

/** Each takes small positive integers. */
export const sources = {
  array: (ns) => whole([...ns], ns, RANDOM_ACCESS),
  'frozen array': (ns) => readable(view(Object.freeze([...ns])), ns, RANDOM_ACCESS),
  'typed array': (ns) => whole(Int32Array.from(ns), ns, RANDOM_ACCESS),
  string: (ns) => readable(view(ns.join('')), [...ns.join('')], RANDOM_ACCESS),
  'cursors of an array': (ns) => inner([0, ...ns, 0], ns, RANDOM_ACCESS),
  Vector: (ns) => whole(new Vector(ns), ns, RANDOM_ACCESS),
  'packed Deque': (ns) => whole(new Deque(ns, { type: Float64Array }), ns, RANDOM_ACCESS),
  List: (ns) => whole(new List(ns), ns, BIDIRECTIONAL),
  'cursors of a Vector': (ns) => inner(new Vector([0, ...ns, 0]), ns, RANDOM_ACCESS),
  'cursors of a List': (ns) => inner(new List([0, ...ns, 0]), ns, BIDIRECTIONAL),
  SortedMultiSet: (ns) =>
    readable(view(new SortedMultiSet(ns)), ns.toSorted(ascending), BIDIRECTIONAL),
  SortedMap(ns) {
    const entries = distinct(ns.toSorted(ascending)).map((n) => [n, -n]);
    return readable(view(new SortedMap(entries)), entries, BIDIRECTIONAL);
  },
  range(ns) {
    const range = new SortedSet([0, ...ns, 1000]).range({ gt: 0, lt: 1000 });
    return readable(range, distinct(ns).sort(ascending), BIDIRECTIONAL);
  },
  'reversed range'(ns) {
    const range = new SortedMultiSet([0, ...ns]).range({ gt: 0 }).reverse();
    return readable(range, ns.toSorted(ascending).reverse(), BIDIRECTIONAL);
  },
  'cursors of a SortedSet'(ns) {
    const set = new SortedSet([0, ...ns, 1000]);
    const made = view(set.upperBound(0), set.find(1000));
    return readable(made, distinct(ns).sort(ascending), BIDIRECTIONAL);
  },
  HashSet: (ns) => readable(view(new HashSet(ns)), distinct(ns), FORWARD),
  MultiIndex: (ns) => readable(view(indexed(ns)), distinct(ns), FORWARD),
  'hashed index': (ns) => readable(view(indexed(ns).index('id')), distinct(ns), FORWARD),
  'sorted index': (ns) =>
    readable(view(indexed(ns).index('size')), distinct(ns).sort(ascending), BIDIRECTIONAL),
  'sequenced index': (ns) => readable(view(indexed(ns).index('age')), distinct(ns), BIDIRECTIONAL),
  iterator: (ns) => readable(view(ns.values()), ns, SINGLE_PASS),
  generate(ns) {
    const left = [...ns];
    return readable(
      generate(() => left.shift() ?? EOF),
      ns,
      SINGLE_PASS,
    );
  },
  iota: (ns) =>
    readable(
      iota(5, 5 - 2 * ns.length, -2),
      ns.map((_, i) => 5 - 2 * i),
      RANDOM_ACCESS,
    ),
  'defined forward': (ns) => defined(ns, FORWARD),
  'defined bidirectional': (ns) => defined(ns, BIDIRECTIONAL),
  'defined random-access': (ns) => defined(ns, RANDOM_ACCESS),
  prescription(ns) {
    const root = [[], [ns.slice(0, 1), [], ns.slice(1, 4)], [[]], [ns.slice(4)], []];
    return writable(prescription({}, {}, {}).over(root), ns, BIDIRECTIONAL, () => root.flat(2));
  },
};

/** A number for any element, nested or not. */
function weigh(element) {
  return Array.isArray(element) ? element.reduce((sum, e) => sum + weigh(e), 0) : Number(element);
}

/** The subject whose elements are those of `subject` at `indices`. */
function select(subject, made, indices, traversal = subject.traversal) {
  return {
    ...subject,
    view: made,
    traversal,
    expected: indices.map((i) => subject.expected[i]),
    cells: subject.cells && indices.map((i) => subject.cells[i]),
  };
}

function derive({ traversal, clamps }, made, expected, most = RANDOM_ACCESS) {
  return { view: made, expected, traversal: Math.min(traversal, most), clamps };
}

const indicesOf = ({ expected }) => [...expected.keys()];

/** Each takes a subject and a `Random`, and gives a subject, or `undefined` where it cannot apply. */
export const adaptors = {
  filter(s, random) {
    const modulus = 1 + random.below(3);
    const keeps = (element) => weigh(element) % modulus === 0;
    const indices = indicesOf(s).filter((i) => keeps(s.expected[i]));
    return select(s, s.view.filter(keeps), indices, Math.min(s.traversal, BIDIRECTIONAL));
  },
  map(s) {
    const transform = (element) => weigh(element) + 1;
    return derive(s, s.view.map(transform), s.expected.map(transform));
  },
  'map both ways'(s) {
    const read = (element) => weigh(element) + 1;
    const write = (element, old) => 10 * element + weigh(old);
    // What `s` shows for each cell.
    const olds = new Map(s.cells?.map((cell, i) => [cell, s.expected[i]]));
    const encode = (element, cell) => (s.encode ?? Number)(write(element, olds.get(cell)), cell);
    return { ...s, view: s.view.map(read, write), expected: s.expected.map(read), encode };
  },
  reverse: (s) =>
    s.traversal >= BIDIRECTIONAL ? select(s, s.view.reverse(), indicesOf(s).reverse()) : undefined,
  slice(s, random) {
    const least = s.traversal === SINGLE_PASS ? 0 : -4;
    const from = least + random.below(8);
    const to = random.oneIn(3) ? undefined : least + random.below(14);
    return select(s, s.view.slice(from, to), indicesOf(s).slice(from, to));
  },
  take(s, random) {
    const count = random.below(9);
    return select(s, s.view.take(count), indicesOf(s).slice(0, count));
  },
  stride(s, random) {
    const [step, offset] = [1 + random.below(3), random.below(3)];
    const indices = indicesOf(s).filter((i) => i >= offset && (i - offset) % step === 0);
    return select(s, s.view.stride(step, offset), indices);
  },
  readonly: (s) => derive(s, s.view.readonly(), s.expected),
  clamped: (s) => ({ ...s, view: s.view.clamped(), clamps: true }),
  pick(s, random) {
    if (s.traversal === SINGLE_PASS) return undefined;
    const indices = indicesOf(s).map(() => random.below(s.expected.length));
    return select(s, s.view.pick(indices), indices, Math.max(s.traversal, BIDIRECTIONAL));
  },
  sorted(s, random) {
    const by = (element) => weigh(element) % 4;
    const compare = (a, b) => by(a) - by(b);
    const [order, sign] = random.pick([
      [{ by }, 1],
      [compare, 1],
      [{ by, descending: true }, -1],
      [{ compare, descending: true }, -1],
      [{ by: (element) => [0, by(element)], fields: ['asc', 'desc'] }, -1],
    ]);
    const indices = indicesOf(s).sort((i, j) => sign * compare(s.expected[i], s.expected[j]));
    const traversal = s.traversal === SINGLE_PASS ? SINGLE_PASS : RANDOM_ACCESS;
    return select(s, s.view.sorted(order), indices, traversal);
  },
  adjacent(s, random) {
    const width = 1 + random.below(3);
    const windows = s.expected.map((_, i) => s.expected.slice(i, i + width));
    return derive(
      s,
      s.view.adjacent(width),
      windows.filter(({ length }) => length === width),
    );
  },
  runs(s) {
    const by = (element) => weigh(element) % 2 === 0;
    const runs = [];
    s.expected.forEach((element, i) => {
      if (i === 0 || by(element) !== by(s.expected[i - 1])) runs.push([]);
      runs.at(-1).push(element);
    });
    return derive(
      s,
      s.view.runs(by).map((run) => run.toArray()),
      runs,
      BIDIRECTIONAL,
    );
  },
  cycle(s, random) {
    if (s.traversal === SINGLE_PASS) return undefined;
    const { length } = s.expected;
    const [from, count] = [random.pick([0, 3, 2000]), length === 0 ? 0 : random.below(12)];
    const indices = Array.from({ length: count }, (_, i) => (from + i) % length);
    return select(s, s.view.cycle().slice(from, from + (length === 0 ? 5 : count)), indices);
  },
  zip(s, random) {
    const count = random.oneIn(2) ? undefined : random.below(9);
    const tuples = s.expected.slice(0, count).map((element, i) => [element, i]);
    return { ...derive(s, zip(s.view, iota(0, count)), tuples), clamps: false };
  },
  'between reverse cursors'(s) {
    if (s.traversal < BIDIRECTIONAL) return undefined;
    const made = view(s.view.rbegin(), s.view.rend());
    return { ...select(s, made, indicesOf(s).reverse()), clamps: false };
  },
  between(s, random) {
    if (s.traversal === SINGLE_PASS) return undefined;
    const ends = [0, 0].map(() => random.below(s.expected.length + 1)).sort(ascending);
    const [first, last] = ends.map((index) => s.view.begin().advance(index));
    // A hash container's own cursors can step back.
    const made = view(first, last);
    const traversal = s.traversal === FORWARD ? traversals.indexOf(made.traversal) : s.traversal;
    return { ...select(s, made, indicesOf(s).slice(...ends), traversal), clamps: false };
  },
};
