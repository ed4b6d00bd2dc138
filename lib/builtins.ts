// What makes our classes look like the built-in ones.

import { checkFunction } from './checks.js';

/** Defines a member as class syntax would: writable, configurable and not enumerable. */
export function defineMethod(prototype: object, name: PropertyKey, value: unknown): void {
  Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}

/** Makes `name` the very function that `original` is, as `Set#keys` is `Set#values`. */
export function aliasMethod(prototype: object, name: PropertyKey, original: PropertyKey): void {
  defineMethod(prototype, name, Reflect.get(prototype, original));
}

/** Gives a class the methods of a second base. An interface of the class's name declares them. */
export function mixIn(Class: { prototype: object }, Members: { prototype: object }): void {
  for (const name of Object.getOwnPropertyNames(Members.prototype)) {
    if (name !== 'constructor')
      defineMethod(Class.prototype, name, Reflect.get(Members.prototype, name));
  }
}

export function defineTag(prototype: object, tag: string): void {
  Object.defineProperty(prototype, Symbol.toStringTag, { value: tag, configurable: true });
}

/** Puts an iterator class under `Iterator.prototype`, which brings the helpers where they exist. */
export function inheritFromIterator(prototype: object): void {
  const arrayIteratorPrototype = Object.getPrototypeOf([].values()) as object;
  Object.setPrototypeOf(prototype, Object.getPrototypeOf(arrayIteratorPrototype) as object);
}

/** The constructor that a copy of `object` is made with, found as `Array#slice` finds it. */
export function speciesOf(object: object, fallback: unknown): unknown {
  const constructor = object.constructor as { [Symbol.species]?: unknown } | undefined;
  return constructor?.[Symbol.species] ?? fallback;
}

/** Constructs the species of `object`, for a clone. */
export function makeSpecies(object: object, ...args: unknown[]): unknown {
  const Species = speciesOf(object, undefined);
  checkFunction(Species, 'The species');
  return new (Species as new (...args: unknown[]) => unknown)(...args);
}
