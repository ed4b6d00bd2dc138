// Kinds of work to interrupt. Each prepares, and returns the step to repeat.
const library = require('native-collections');
const bulk = require('native-collections/bulk');

const { HashMap, List, PriorityQueue, SortedMap, SortedMultiSet, SortedSet } = library;
const threads = 3;

function noise(length = 200_000) {
  const column = new Float64Array(length);
  for (let i = 0; i < length; i++) column[i] = (i * 7919) % 100_003;
  return column;
}

const overNoise = (call) => () => {
  const column = noise();
  return () => call(column.slice(), column);
};

exports.offLoop = {
  sortAsync: overNoise((keys) => bulk.sortAsync(keys, { threads })),
  argsortAsync: overNoise((keys) => bulk.argsortAsync(keys, { threads })),
  sortPairsAsync: overNoise((keys, values) => bulk.sortPairsAsync(keys, values, { threads })),
  fromColumnsAsync: overNoise((keys, values) =>
    SortedMap.fromColumnsAsync(keys, values, { onProgress() {} }),
  ),
};

function distinctNoise(length) {
  const column = new Float64Array(length);
  for (let i = 0; i < length; i++) column[i] = Math.imul(i, 0x9e3779b1) + 1 / (i + 2);
  return column;
}

/** With a `share` of 1, each keeps a thread busy for most of a second on the scalar path. */
exports.longJobs = {
  sortAsync: (share, options) => bulk.sortAsync(distinctNoise(share * 2 ** 24), options),
  argsortAsync: (share, options) => bulk.argsortAsync(distinctNoise(share * 2 ** 24), options),
  sortPairsAsync: (share, options) =>
    bulk.sortPairsAsync(distinctNoise(share * 2 ** 24), new Uint8Array(share * 2 ** 24), options),
  'fromColumnsAsync of numbers': (share, options) =>
    SortedMultiSet.fromColumnsAsync(distinctNoise(share * 2 ** 23), options),
  // Half of these are beyond 63 bits, so all are sorted as bytes.
  'fromColumnsAsync of bigints': (share, options) =>
    SortedSet.fromColumnsAsync(new BigUint64Array(distinctNoise(share * 2 ** 23).buffer), options),
};

exports.onLoop = {
  'threaded sorts': overNoise((keys) => bulk.argsort(keys, { threads })),
  columns: overNoise((keys, values) => HashMap.fromColumns(keys, values)),
  'single calls': () => {
    const [set, list, queue] = [
      new SortedSet([], (a, b) => b - a),
      new List(),
      new PriorityQueue(),
    ];
    let n = 0;
    return () => [set.add(n++).clone(), list.push({}), queue.push({}, -n)];
  },
  loading: () => () => {
    for (const file of Object.keys(require.cache)) {
      if (/[\\/]dist[\\/]/.test(file)) delete require.cache[file];
    }
    require('native-collections');
  },
};

/** Calls `then` once a job has been handed to the thread pool, which is when the library hooks 'exit'. */
exports.whenOnThePool = (then) => {
  process.on('newListener', (event) => event === 'exit' && queueMicrotask(then));
};
