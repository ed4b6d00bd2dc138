import { SortedSet } from 'native-collections';
import { answer } from './answer.mts';
import { words } from './data.mts';

/** The words that start with a prefix lie side by side in a sorted set. */
export function completeWords(prefixes: string[]): void {
  const dictionary = new SortedSet(words);
  for (const prefix of prefixes) {
    answer(
      `The completions of "${prefix}"`,
      dictionary.range({ prefix }).toArray(),
      words.filter((word) => word.startsWith(prefix)).sort(),
      (found) => found.join(', '),
    );
  }
}
