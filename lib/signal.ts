/** `AbortSignal`, named so that the declarations also compile with neither Node's types nor the DOM's. */
export type Signal = typeof globalThis extends { AbortSignal: { prototype: infer S } } ? S : never;
