import { SortedMap } from 'native-collections';

const bystander = new SortedMap();

/** Overwrites the mailbox, so a trap that ran in the middle of a crossing would spoil it. */
function useMailbox() {
  bystander.set(['a', 'key'], -7).at(0);
}

/**
 * Wraps whatever is read from it, as a state library does, but for frozen objects. With `calls`,
 * it wraps functions and their results too. `onGet` runs in every `get` trap.
 */
export function deepProxy(root, { calls = false, onGet = useMailbox } = {}) {
  const proxies = new WeakMap();
  const handler = {
    get(target, name, receiver) {
      onGet();
      const value = Reflect.get(target, name, receiver);
      // The language forbids a trap to change a constant property.
      const { configurable, writable } = Object.getOwnPropertyDescriptor(target, name) ?? {};
      return configurable === false && writable === false ? value : wrap(value);
    },
    apply: (...call) => wrap(Reflect.apply(...call)),
  };
  function wrap(value) {
    const isWrapped = typeof value === 'object' || (calls && typeof value === 'function');
    if (!isWrapped || Object.isFrozen(value)) return value;
    if (!proxies.has(value)) {
      const proxy = new Proxy(value, handler);
      proxies.set(value, proxy).set(proxy, proxy);
    }
    return proxies.get(value);
  }
  return wrap(root);
}
