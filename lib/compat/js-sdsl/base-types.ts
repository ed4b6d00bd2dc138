/** Which way an iterator's `next` goes. */
export enum IteratorType {
  NORMAL = 0,
  REVERSE = 1,
}

/** What a container is filled from: anything whose `forEach` passes elements first. */
export interface Elements<T> {
  size?: number | (() => number);
  length?: number;
  forEach: (callback: (element: T) => void) => void;
}

/** An iterator in the manner of C++, which moves in place. */
export interface ContainerIterator<T> {
  readonly container: Container<T>;
  readonly iteratorType: IteratorType;
  pointer: T;
  pre(): this;
  next(): this;
  copy(): ContainerIterator<T>;
  equals(other: ContainerIterator<T>): boolean;
  isAccessible(): boolean;
}

/** What `OrderedMap` and `OrderedSet` offer for elements of type `T`. */
export interface Container<T> {
  readonly length: number;
  size(): number;
  empty(): boolean;
  clear(): void;
  begin(): ContainerIterator<T>;
  end(): ContainerIterator<T>;
  rBegin(): ContainerIterator<T>;
  rEnd(): ContainerIterator<T>;
  front(): T | undefined;
  back(): T | undefined;
  find(element: T): ContainerIterator<T>;
  forEach(callback: (element: T, index: number, container: Container<T>) => void): void;
  getElementByPos(position: number): T;
  eraseElementByPos(position: number): number;
  eraseElementByIterator(iterator: ContainerIterator<T>): ContainerIterator<T>;
  [Symbol.iterator](): Generator<T, void>;
}
