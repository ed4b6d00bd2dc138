// Real English words as keys.
import { readFileSync } from 'node:fs';
import wordListPath from 'word-list';
import { compareStrings, flat, shuffled, type KeyKind } from './keys.mts';

/** Enough distinct keys for `size`: single words if the list has so many, or else two joined. */
export function words(size: number): KeyKind<string> {
  const list = shuffled(readFileSync(wordListPath, 'latin1').trim().split('\n'));
  const wordAt = (index: number) => list[index % list.length];
  // Each time that the list comes round, a word has another partner.
  const twoAt = (index: number) =>
    `${wordAt(index)} ${wordAt(index + 1 + Math.floor(index / list.length))}`;
  const textAt = size <= list.length ? wordAt : twoAt;
  return { at: (index) => flat(textAt(index)), compare: compareStrings };
}
