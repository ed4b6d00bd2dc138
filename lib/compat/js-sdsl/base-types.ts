/** Which way an iterator's `next` goes. */
export enum IteratorType {
  /** From the first element to the last. */
  NORMAL = 0,
  /** From the last element to the first. */
  REVERSE = 1,
}

/** What a container is filled from: anything whose `forEach` passes elements first. */
export interface Elements<T> {
  /** Ignored. */
  size?: number | (() => number);
  /** Ignored. */
  length?: number;
  /** Calls back with each element. */
  forEach: (callback: (element: T) => void) => void;
}

/** An iterator in the manner of C++, which moves in place. */
export interface ContainerIterator<T> {
  /** The container that it walks. */
  readonly container: Container<T>;
  /** Which way `next` goes. */
  readonly iteratorType: IteratorType;
  /** The element. */
  pointer: T;
  /** Moves one element back. */
  pre(): this;
  /** Moves one element on. */
  next(): this;
  /** Another iterator at the same element. */
  copy(): ContainerIterator<T>;
  /** Whether both are at one place. */
  equals(other: ContainerIterator<T>): boolean;
  /** Whether `pointer` can be read. */
  isAccessible(): boolean;
}

/** What `OrderedMap` and `OrderedSet` offer for elements of type `T`. */
export interface Container<T> {
  /** The number of elements. */
  readonly length: number;
  /** The number of elements. */
  size(): number;
  /** Whether there are no elements. */
  empty(): boolean;
  /** Erases every element. */
  clear(): void;
  /** An iterator at the first element. */
  begin(): ContainerIterator<T>;
  /** The iterator past the last element. */
  end(): ContainerIterator<T>;
  /** A reverse iterator at the last element. */
  rBegin(): ContainerIterator<T>;
  /** The reverse iterator past the first element. */
  rEnd(): ContainerIterator<T>;
  /** The first element, or `undefined`. */
  front(): T | undefined;
  /** The last element, or `undefined`. */
  back(): T | undefined;
  /** An iterator at the element, or `end()`. */
  find(element: T): ContainerIterator<T>;
  /** Calls back with each element, in order. */
  forEach(callback: (element: T, index: number, container: Container<T>) => void): void;
  /** The element at this index. */
  getElementByPos(position: number): T;
  /** Erases the element at this index, and returns the new size. */
  eraseElementByPos(position: number): number;
  /** Erases the element, and returns an iterator at the next. */
  eraseElementByIterator(iterator: ContainerIterator<T>): ContainerIterator<T>;
  /** The elements in order. */
  [Symbol.iterator](): Generator<T, void>;
}
