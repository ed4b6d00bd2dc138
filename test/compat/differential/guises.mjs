import lodash from 'lodash';
import { deepProxy } from '../../support/proxies.mjs';
import { orders } from './keys.mjs';

const same = (object) => object;
const proxy = (object) => new Proxy(object, {});
// The runs know their frozen value by its identity.
const deepCopy = (object) =>
  lodash.cloneDeepWith(object, (value) => (Object.isFrozen(value) ? value : undefined));

/**
 * What our side goes through before a run: `open` for its first containers, and `wrap` for the
 * containers and iterators that they make.
 */
const guises = {
  'behind a proxy': { open: proxy, wrap: proxy },
  'behind a deep proxy': { open: deepProxy, wrap: deepProxy },
  'as a deep copy': { open: deepCopy, wrap: same },
};

export const plain = { open: same, wrap: same };

/** Each order as it is, then a native one, one that converts, and a comparator in each guise. */
export function runsOf(ownOrders) {
  const some = ['strings', 'numbers, then -0', 'numbers, descending'];
  return [
    ...Object.entries({ ...orders, ...ownOrders }).map(([name, order]) => [name, order, plain]),
    ...Object.entries(guises).flatMap(([how, guise]) =>
      some.map((name) => [`${name}, ${how}`, orders[name], guise]),
    ),
  ];
}
