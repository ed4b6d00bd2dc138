// One walk of ours over a shared map of numbers, against each peer's fastest iterator.
import type { SortedMap } from 'native-collections';
import { fastestOf } from '../../harness/idioms.mts';
import { ours, type Row } from '../../harness/row.mts';
import { numbers } from '../keys.mts';
import { btree, containers, native, sdsl, type Filler } from '../libraries.mts';
import type { SharedMap } from '../shared-map.mts';
import { sdslIdioms } from './js-sdsl.mts';
import { numberToNumber } from './shapes.mts';
import { btreeIdioms } from './sorted-btree.mts';
import { containersIdioms } from './sorted-containers.mts';
import { timeScan } from './timing.mts';
import type { Read } from './works.mts';

export function againstIterators(
  shared: SharedMap<number>,
  size: number,
  own: Read<SortedMap<number, number>>,
): Row['contenders'] {
  const walk = <M,>(library: Filler<M, number>, idioms: Record<string, Read<M>>) =>
    fastestOf(idioms, (read) => timeScan(shared(library).map, size, read));
  return {
    [ours]: () => walk(native(numbers), { own }),
    'sorted-containers': () =>
      walk(containers(numbers), containersIdioms(numberToNumber)['for...of']),
    'sorted-btree': () => walk(btree(numbers), btreeIdioms(numberToNumber)['for...of']),
    'js-sdsl': () => walk(sdsl(numbers), sdslIdioms(numberToNumber)['for...of']),
  };
}
