/** The integers from `from` up to, but without, `to`. */
export function span(from, to) {
  return Array.from({ length: Math.max(0, to - from) }, (_, offset) => from + offset);
}

/** Sizes that give a tree of one, two and three levels, whichever way it is filled. */
export const sizesByDepth = [5, 200, 6000];
