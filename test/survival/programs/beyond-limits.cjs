// Calls that pass a stated limit, by the code that each must throw.
const library = require('native-collections');
const views = require('native-collections/views');

const { compareKeys, Deque, HashMap, HashSet, List, MultiIndex, PriorityQueue, Vector } = library;
const { SortedMap, SortedMultiMap, SortedMultiSet, SortedSet } = library;
const { iota, view, zip } = views;

const TOO_MANY = 2 ** 32 - 1;
const BEYOND_AN_ARRAY = 100_000_001;

const holes = (length) => new Array(length);
const claiming = (length) => new Proxy([], { get: (_, name) => (name === 'length' ? length : 1) });
const by = { by: () => 1 };
const packed = { type: Uint8Array };

/** Names each combination of a subject and a call. Subjects are made afresh. */
function cross(subjects, calls) {
  return Object.entries(subjects).flatMap(([subject, create]) =>
    calls.map((call) => [`${call} with ${subject}`, () => call(create())]),
  );
}
const each = (...calls) => calls.map((call) => [String(call), call]);

// None of these takes memory until it is read.
const vastKeys = {
  'a string': () => '\u0100'.repeat(2 ** 28),
  'a string in an array': () => ['\u0100'.repeat(2 ** 28)],
  bytes: () => new Uint8Array(2 ** 30),
  'an array': () => claiming(TOO_MANY),
  'a deep array': () => Array.from({ length: 100_000 }).reduce((inner) => [inner], 1),
};

const vastColumns = {
  'the longest array': () => holes(TOO_MANY),
  'a length past 32 bits': () => claiming(2 ** 32 + 1),
  'an infinite length': () => claiming(Infinity),
};

const maps = {
  SortedMap: () => new SortedMap([[1, 1]]),
  'a comparator': () => new SortedMap([[1, 1]], (a, b) => a - b),
  HashMap: () => new HashMap([[1, 1]]),
};

const endlessViews = {
  iota: () => iota(0).map((n) => [n, n]),
  cycle: () => view([[1, 1]]).cycle(),
};

exports.ERR_KEY_TOO_LARGE = cross(vastKeys, [
  (key) => new SortedSet([1]).add(key),
  (key) => new SortedMultiSet([1]).add(key),
  (key) => new SortedSet([1]).rank(key),
  (key) => new SortedSet([1]).range({ prefix: key }).size,
  (key) => new SortedSet([1], { by: () => key }),
  (key) => new HashSet([1]).add(key),
  (key) => new HashMap().getOrInsertComputed(key, () => 1),
  (key) => SortedSet.fromColumns([key]),
  (key) => SortedSet.fromColumnsAsync([key]),
  (key) => new SortedSet([...iota(0, 300), key]),
  (key) => new MultiIndex({ key: { kind: 'sorted', by: () => key } }, [1]),
  (key) => compareKeys([key], 1),
]);

exports.absent = cross(vastKeys, [
  (key) => new SortedSet(['a']).has(key),
  (key) => new SortedMultiSet(['a']).delete(key),
  (key) => new HashSet(['a']).has(key),
  (key) => new HashSet(['a']).delete(key),
  (key) => new HashSet(['a']).hasMany([key])[0],
]);

exports.ERR_OUT_OF_RANGE = [
  ...cross(
    {
      Vector: () => new Vector([1]),
      'a packed Vector': () => new Vector([1], packed),
      'a packed Deque': () => new Deque([1], packed),
      List: () => new List([1]),
    },
    [(sequence) => sequence.resize(TOO_MANY, 1)],
  ),
  ...each(
    () => new Vector([], packed).reserve(TOO_MANY),
    () => new HashSet().reserve(TOO_MANY),
  ),
  ...Object.entries(maps).flatMap(([name, map]) =>
    cross(vastColumns, [
      (column) => map().setMany(column, column),
      (column) => map().accumulate(column, column),
      (column) => map().deleteMany(column),
      (column) => map().hasMany(column),
      (column) => map().getMany(column),
    ]).map(([title, call]) => [`${title} and ${name}`, call]),
  ),
  ...cross(vastColumns, [
    (column) => SortedSet.fromColumns(column, by),
    (column) => SortedMultiMap.fromColumnsAsync(column, column, by),
    (column) => HashSet.fromColumns(column),
  ]),
  // These would have to copy the column into an array.
  ...cross({ 'a sparse array': () => holes(2 ** 31) }, [
    (column) => SortedSet.fromColumns(column, by),
    (column) => new HashMap([], by).setMany(column, column),
    (column) => new SortedMap().accumulate(column, column),
    (column) => new SortedMap().getMany(column),
    (column) => SortedMap.fromColumns(new Uint8Array(column.length), column),
  ]),
  ...cross(
    {
      'a sparse array': () => view(holes(BEYOND_AN_ARRAY)),
      'a typed array': () => view(new Uint8Array(BEYOND_AN_ARRAY)),
      iota: () => iota(0, 1e12),
    },
    [
      (long) => long.toArray(),
      (long) => long.map(String).reverse().toArray(),
      (long) => zip(long, long).toArray(),
      (long) => long.sorted().toArray(),
      (long) => long.sorted().begin(),
      (long) => long.adjacent(BEYOND_AN_ARRAY).begin().current,
      (long) => long.cycle().take(1e9).toArray(),
      (long) => views.copy(long, []),
      (long) => views.merge(long, [0], [], () => 0),
      (long) => views.setUnion([0], long, [], () => 0),
    ],
  ),
  ...cross(endlessViews, [
    (endless) => new SortedMap(endless),
    (endless) => new SortedMultiSet(endless),
    (endless) => new HashSet(endless),
    (endless) => new Vector(endless),
    (endless) => new List(endless),
    (endless) => new PriorityQueue(endless),
    (endless) => new MultiIndex({ all: { kind: 'sequenced' } }, endless),
    (endless) => new SortedMap().union(endless),
    (endless) => SortedMap.groupBy(endless, () => 1),
    (endless) => views.copy(endless, new List()),
    (endless) => views.uniqueCopy(endless, []),
    (endless) => views.merge([], endless, []),
    (endless) => views.countIf(endless, Boolean),
  ]),
];
