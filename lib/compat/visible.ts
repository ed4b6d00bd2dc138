// The contents are native, so without this a peer's container would look empty from outside.

import type { InspectOptionsStylized } from 'node:util';
import { defineMethod } from '../builtins.js';
import { printContainer } from '../inspect.js';

type Sized = Iterable<unknown> & { readonly length: number };

const ELEMENTS: PropertyDescriptor = {
  enumerable: true,
  get(this: Sized) {
    return [...this];
  },
};

/** Shows the contents to `structuredClone` and `assert.deepStrictEqual`. */
export function exposeElements(container: object): void {
  Object.defineProperty(container, 'elements', ELEMENTS);
}

/** Shows the contents to `console.log`. */
export function definePrinting(prototype: object, pairs: boolean): void {
  function print(this: Sized, depth: number | null, options: InspectOptionsStylized): unknown {
    if (!Object.hasOwn(this, 'elements')) return this; // a prototype
    const printable = { name: this.constructor.name, size: this.length, elements: this, pairs };
    return printContainer(this, printable, depth, options);
  }
  defineMethod(prototype, Symbol.for('nodejs.util.inspect.custom'), print);
}
