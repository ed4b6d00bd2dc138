const { SortedSet } = require('native-collections');

console.log(JSON.stringify([...new SortedSet([3, 1, 2])]));
