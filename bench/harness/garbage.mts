function collector(): NodeJS.GCFunction {
  if (!globalThis.gc) throw new Error('The benchmark needs node --expose-gc.');
  return globalThis.gc;
}

export function collectGarbage(): void {
  collector()();
}

/** Moves new inputs to the old generation, so that no timed scavenge has to copy them. */
export function promoteYoungObjects(): void {
  collector()({ type: 'minor' });
  collector()({ type: 'minor' });
}
