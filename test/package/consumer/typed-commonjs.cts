import { SortedMap } from 'native-collections';

export function lengths(words: string[]): SortedMap<string, number> {
  return new SortedMap(words.map((word) => [word, word.length]));
}
