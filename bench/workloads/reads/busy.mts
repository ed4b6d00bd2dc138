// Makes a process busy: like a real program's, the library has seen many kinds of key and value.
import { ids, integers, keysOf, numbers, pairs, type KeyKind } from '../keys.mts';
import { filledWith, type Library } from '../libraries.mts';
import { rangeLength, type Exercise } from './works.mts';

/** Each has several leaves in every library. */
const size = 2_500;
const repeats = 4;

const others = [
  [integers, (index) => `value ${index}`],
  [numbers, (index) => index % 2 === 0],
  [ids, (index) => index + 0.5],
  [ids, (index) => [index]],
  [pairs, (index) => ({ name: 'other', serial: index })],
  [integers, (index) => index],
] as [KeyKind<unknown>, (index: number) => unknown][];

export function makeBusy<M>(
  libraryFor: (kind: KeyKind<unknown>) => Library<M, unknown, unknown>,
  exercise: Exercise<M, unknown>,
): void {
  const maps = others.map(([kind, valueAt]) => ({
    map: filledWith(libraryFor(kind), keysOf(kind, size), valueAt),
    sorted: keysOf(kind, size).sort(kind.compare),
  }));
  let seen = 0;
  const use = (...read: unknown[]) => void (seen += read.length);
  for (let repeat = 1; repeat <= repeats; repeat++) {
    const from = repeat * 500;
    for (const { map, sorted } of maps)
      exercise(map, sorted[from], sorted[from + rangeLength], use);
  }
  if (seen < repeats * others.length * size) throw new Error('The other maps were not read.');
}
