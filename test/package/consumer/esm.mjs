import { SortedMap } from 'native-collections';

const map = new SortedMap().set('b', 2).set('a', 1);
console.log(JSON.stringify([...map]));
