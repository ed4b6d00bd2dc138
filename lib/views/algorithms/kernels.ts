// The sources that have a native kernel. Each function here says whether it could use one.

import { overlap } from '../../bridge/kernels.js';
import * as sorted from '../../bulk/sorted.js';
import { sort, sortPairs } from '../../bulk/sorts.js';
import { typedArrayName, type TypedArray } from '../../typed-arrays.js';
import { Zipped } from '../adaptors/zip.js';
import { ArrayTrack } from '../sources/indexed.js';
import type { Track } from '../track.js';

export type Combination = 'merge' | 'union' | 'intersection' | 'difference';

/** The kernels put -0 before 0, where the order of keys has them tie. */
function hasNegativeZero(array: TypedArray): boolean {
  if (!typedArrayName(array)?.startsWith('Float')) return false;
  for (let i = 0; i < array.length; i++) if (Object.is(array[i], -0)) return true;
  return false;
}

function columnOf(track: Track): TypedArray | undefined {
  if (!(track instanceof ArrayTrack) || track.elementType === undefined) return undefined;
  const array = track.items as TypedArray;
  return typedArrayName(array) === 'Float16Array' || hasNegativeZero(array) ? undefined : array;
}

function sortZip({ sources }: Zipped): boolean {
  const [keys, values] = sources.length === 2 ? sources.map(columnOf) : [];
  if (keys === undefined || keys.length !== values?.length || overlap(keys, values)) return false;
  // The second sort is stable, so the first settles its ties.
  sortPairs(values, keys);
  sortPairs(keys, values);
  return true;
}

export function sortNatively(track: Track): boolean {
  if (track instanceof Zipped) return sortZip(track);
  const column = columnOf(track);
  if (column !== undefined) sort(column);
  return column !== undefined;
}

export function combineNatively(
  kind: Combination,
  left: Track,
  right: Track,
): TypedArray | undefined {
  const [a, b] = [columnOf(left), columnOf(right)];
  if (a === undefined || b === undefined || typedArrayName(a) !== typedArrayName(b))
    return undefined;
  return sorted[kind](a, b);
}
