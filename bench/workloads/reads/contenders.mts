// Every library's entry in the ordered reads of one shape and size.
import { collectGarbage } from '../../harness/garbage.mts';
import { fastestOf } from '../../harness/idioms.mts';
import { ours, type Contender, type Row } from '../../harness/row.mts';
import { keysOf, type KeyKind } from '../keys.mts';
import { lazy } from '../lazy.mts';
import { btree, containers, filledWith, native, sdsl, type Library } from '../libraries.mts';
import { makeBusy } from './busy.mts';
import { exerciseSdsl, sdslIdioms } from './js-sdsl.mts';
import { exerciseNative, nativeIdioms } from './native.mts';
import type { Shape } from './shapes.mts';
import { btreeIdioms, exerciseBtree } from './sorted-btree.mts';
import { containersIdioms, exerciseContainers } from './sorted-containers.mts';
import { timeEnd, timeRanges, timeScan } from './timing.mts';
import { isScan, type Idioms, type Work } from './works.mts';

/** Works that run in the same process read the same map. */
export function readers<K, V>(
  shape: Shape<K, V>,
  size: number,
  busy: boolean,
): (work: Work) => Row['contenders'] {
  function reader<M extends Iterable<[K, V]>>(
    libraryFor: (kind: KeyKind<K>) => Library<M, K, V>,
    idiomsFor: (shape: Shape<K, V>) => Idioms<M, K>,
    useOtherMaps: () => void,
  ): (work: Work) => Contender {
    const setUp = lazy(() => {
      if (busy) useOtherMaps();
      const kind = shape.keys(size);
      const map = filledWith(libraryFor(kind), keysOf(kind, size), shape.valueAt);
      collectGarbage();
      return { map, idioms: idiomsFor(shape) };
    });
    return (work) => () => {
      const { map, idioms } = setUp();
      if (work !== 'range of 10') {
        return fastestOf(idioms[work], (read) =>
          isScan(work) ? timeScan(map, size, read) : timeEnd(map, read),
        );
      }
      // Far quicker than sorting them, and a wrong order would show in the answers.
      const sortedKeys = Array.from(map, ([key]) => key);
      collectGarbage();
      return fastestOf(idioms[work], (read) => timeRanges(map, sortedKeys, shape.copy, read));
    };
  }

  const all = Object.entries({
    [ours]: reader(native<K, V>, nativeIdioms, () =>
      makeBusy(native<unknown, unknown>, exerciseNative),
    ),
    'sorted-containers': reader(containers<K, V>, containersIdioms, () =>
      makeBusy(containers<unknown, unknown>, exerciseContainers),
    ),
    'sorted-btree': reader(btree<K, V>, btreeIdioms, () =>
      makeBusy(btree<unknown, unknown>, exerciseBtree),
    ),
    'js-sdsl': reader(sdsl<K, V>, sdslIdioms, () => makeBusy(sdsl<unknown, unknown>, exerciseSdsl)),
  });
  return (work) => Object.fromEntries(all.map(([library, entry]) => [library, entry(work)]));
}
