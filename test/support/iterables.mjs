/** An iterator over `items` that counts how often it is closed. */
export function closable(items) {
  const iterator = items[Symbol.iterator]();
  return {
    closings: 0,
    next: () => iterator.next(),
    return() {
      this.closings++;
      return {};
    },
    [Symbol.iterator]() {
      return this;
    },
  };
}
