// The contents are native, so without this a peer's container would look empty from outside.

import type { InspectOptionsStylized } from 'node:util';
import { defineMethod } from '../builtins.js';
import { isArray } from '../checks.js';
import { typeError } from '../errors.js';
import { printContainer } from '../inspect.js';
import { followLink, LINK, linkTo } from './link.js';
import { PeerStore } from './peer-store.js';

type Sized = Iterable<unknown> & { readonly length: number };

const ELEMENTS: PropertyDescriptor = {
  enumerable: true,
  get(this: Sized) {
    return [...this];
  },
};

// lodash's `cloneDeep` makes a bare object of the same prototype, and then reads and assigns each
// enumerable property in turn, symbols last. Assigning this one makes a container of that object.
// The order goes from the getter to the setter by `blank`, since as the property's value it would
// make containers with the same elements unequal.
const COPYABLE = Symbol('copyable');
let blank: PeerStore | undefined;

const ON_ORIGINAL: PropertyDescriptor = {
  enumerable: true,
  get(this: object) {
    blank = followLink(this, PeerStore)?.emptyLike();
    return true;
  },
};

const ON_BARE_COPY: PropertyDescriptor = {
  set(this: { elements?: unknown }) {
    const contents = blank;
    blank = undefined;
    const { elements } = this;
    if (contents === undefined || !isArray(elements)) {
      throw typeError('ERR_INVALID_ARG_TYPE', 'Only a whole container can be copied');
    }
    // They are in order. The comparator could not be asked: a key may be only half copied.
    for (const element of elements) {
      if (contents.store.shape.hasValues) contents.append(...(element as [unknown, unknown]));
      else contents.append(element, undefined);
    }
    expose(this, contents);
  },
};

/** Shows the contents to proxies, deep copies, `structuredClone` and `assert.deepStrictEqual`. */
export function expose(container: object, contents: PeerStore): void {
  Object.defineProperty(container, 'elements', ELEMENTS);
  Object.defineProperty(container, COPYABLE, ON_ORIGINAL);
  // Unless it is configurable, a proxy that wraps functions is not allowed to.
  Object.defineProperty(container, LINK, { value: linkTo(contents), configurable: true });
}

/** Has a class's containers print their contents, and take them when they are copied. */
export function defineVisibility(prototype: object, pairs: boolean): void {
  function print(this: Sized, depth: number | null, options: InspectOptionsStylized): unknown {
    if (!Object.hasOwn(this, 'elements')) return this; // a prototype
    const printable = { name: this.constructor.name, size: this.length, elements: this, pairs };
    return printContainer(this, printable, depth, options);
  }
  defineMethod(prototype, Symbol.for('nodejs.util.inspect.custom'), print);
  Object.defineProperty(prototype, COPYABLE, ON_BARE_COPY);
}
