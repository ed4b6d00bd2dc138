import { type Packed, reversePacked } from '../bridge/packed.js';
import { typedArrayName } from '../typed-arrays.js';

/** The place of the first element that is not `isBefore`. */
function bisect({ items, head, size }: Packed, isBefore: (n: number | bigint) => boolean): number {
  let [from, to] = [head, head + size];
  while (from < to) {
    const middle = from + ((to - from) >>> 1);
    if (isBefore(items[middle])) from = middle + 1;
    else to = middle;
  }
  return from;
}

/** Turns a stable ascending sort into a stable descending one. The elements must not wrap round. */
export function makeDescending(sorted: Packed): void {
  // -0 and 0 are the only ties that can be told apart. Reversing them twice keeps their order.
  if (typedArrayName(sorted.items)?.startsWith('Float')) {
    const head = bisect(sorted, (n) => n < 0);
    const size = bisect(sorted, (n) => n <= 0) - head;
    if (size > 1) reversePacked({ items: sorted.items, head, size });
  }
  reversePacked(sorted);
}
