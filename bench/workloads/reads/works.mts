// The ordered reads. Each library's file beside this one has its ways of doing them.
// The peers index their pairs, which is quicker than the destructuring that our loops use.

/** These read the whole map, and each holds the peers to its own style of loop. */
const scans = ['for...of', 'forEach', 'values()'] as const;
/** In these a peer may use anything that it has. */
const shortReads = ['range of 10', 'first 5', 'last 5, backwards'] as const;
export const works = [...scans, ...shortReads];

export type Work = (typeof works)[number];

export const isScan = (work: Work) => scans.some((scan) => scan === work);

export const rangeLength = 10;
export const endLength = 5;

/** Each of these reads a map and returns a checksum. */
export type Read<M> = (map: M) => number;
export type RangeRead<M, K> = (map: M, gte: K, lt: K) => number;

/** A library's ways to do each work, by name. */
export type Idioms<M, K> = {
  [W in Work]: Record<string, W extends 'range of 10' ? RangeRead<M, K> : Read<M>>;
};

/**
 * Calls every method that the library's idioms do, as other parts of a program would. It shares no
 * loop with them, so it is the library's code that sees many types, and not the code that is timed.
 */
export type Exercise<M, K> = (map: M, gte: K, lt: K, use: (...read: unknown[]) => void) => void;
