/** Constructs the species of `object`, for a clone. */
export declare function makeSpecies(object: object, ...args: unknown[]): unknown;
