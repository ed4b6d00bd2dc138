// Kinds of work to interrupt. Each prepares, and returns the step to repeat.
const library = require('native-collections');
const bulk = require('native-collections/bulk');

const { HashMap, List, PriorityQueue, SortedMap, SortedSet } = library;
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
