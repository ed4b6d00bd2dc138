// Reading in order: each work, on each shape of entry, at each size, in a fresh and a busy process.
import { describeSize } from '../harness/report.mts';
import { inGroup, speedRow, type Row } from '../harness/row.mts';
import { million, thousand } from '../workloads/keys.mts';
import { readers } from '../workloads/reads/contenders.mts';
import {
  numberToNumber,
  numberToObject,
  wordToObject,
  type Shape,
} from '../workloads/reads/shapes.mts';
import { isScan, works, type Work } from '../workloads/reads/works.mts';

export const sizes = [thousand, 100 * thousand, million];
export const states = ['fresh', 'busy'] as const;
export const shapeNames = ['number/number', 'number/object', 'word/object'] as const;

export type State = (typeof states)[number];
export type ShapeName = (typeof shapeNames)[number];

export function readName(state: State, size: number, shape: ShapeName, work: Work): string {
  return `ordered read, ${state}, ${describeSize(size)} ${shape}: ${work}`;
}

/** Below a million entries, and at a million. */
function floors(shape: ShapeName, work: Work): [small: number, large: number] {
  switch (shape) {
    case 'number/number':
      return isScan(work) ? [1.2, 1.5] : work === 'range of 10' ? [1, 2] : [1, 1];
    case 'number/object':
      return [0.8, 0.8];
    case 'word/object':
      // A peer hands back a string that it already holds, where we must make one.
      return work === 'values()' ? [1, 1] : work === 'range of 10' ? [0.5, 1.5] : [0.5, 0.5];
  }
}

function rowsOf<K, V>(name: ShapeName, shape: Shape<K, V>): Row[] {
  return sizes.flatMap((size) =>
    states.flatMap((state) => {
      const contendersFor = readers(shape, size, state === 'busy');
      const rows = works.map((work) => {
        const floor = floors(name, work)[size < million ? 0 : 1];
        return speedRow(readName(state, size, name, work), floor, contendersFor(work));
      });
      // What V8 learnt from an earlier work counts most in a small map, which is quick to build.
      if (state === 'fresh' && size === thousand) return rows;
      return inGroup(`ordered reads, ${state}, ${describeSize(size)} ${name}`, rows);
    }),
  );
}

export const orderedReadRows = [
  ...rowsOf('number/number', numberToNumber),
  ...rowsOf('number/object', numberToObject),
  ...rowsOf('word/object', wordToObject),
];
