import { defineTag, makeSpecies } from '../builtins.js';
import { checkFunction, isObject } from '../checks.js';
import { Container, refuseOtherCopy } from '../container.js';
import { argumentError, rangeError, receiverError } from '../errors.js';
import { forEachEntry } from '../keyed/fill.js';
import { arrayToFill } from '../limits.js';
import { QueueStore, QueueWalk } from '../stores/queue-store.js';
import { iterate } from './iterator.js';
import { NumberLog } from './number-log.js';

let readQueue: (container: unknown) => QueueStore;
let tryQueueOf: (value: unknown) => QueueStore | undefined;

function priorityError(priority: unknown): Error {
  if (typeof priority !== 'number') return argumentError('The priority', 'a number', priority);
  return rangeError('ERR_OUT_OF_RANGE', 'The priority must not be NaN');
}

function push(queue: QueueStore, value: unknown, priority: unknown): void {
  if (typeof priority !== 'number' || priority !== priority) throw priorityError(priority);
  queue.push(value, priority);
}

/**
 * A native heap. The value with the smallest priority leaves first, and of equal ones the oldest.
 *
 * Its elements are the values. Iteration is live, goes in the order that they would leave, and
 * never goes back. A whole pass takes O(n log n), and a step just after a change up to O(n).
 */
export class PriorityQueue<V = unknown> extends Container<V, [value: V, priority: number]> {
  readonly #queue = new QueueStore();

  /** O(n log n) at worst, and O(n) for random priorities. */
  constructor(entries?: Iterable<readonly [value: V, priority: number]> | null) {
    super();
    if (entries === undefined || entries === null) return;
    forEachEntry(entries, (value, priority) => push(this.#queue, value, priority));
  }

  static {
    defineTag(this.prototype, 'PriorityQueue');
    readQueue = (container) => {
      try {
        return (container as PriorityQueue).#queue;
      } catch {
        throw receiverError('a PriorityQueue', container);
      }
    };
    tryQueueOf = (value) => (isObject(value) && #queue in value ? value.#queue : undefined);
  }

  get size(): number {
    return queueOf(this).size;
  }

  /** Adds a value, and returns the new size. The priority is any number but `NaN`. O(log n). */
  push(value: V, priority: number): number {
    const queue = queueOf(this);
    push(queue, value, priority);
    return queue.size;
  }

  /** Removes and returns the first value, or returns `undefined`. O(log n). */
  pop(): V | undefined {
    return queueOf(this).pop() as V | undefined;
  }

  /** The value that `pop` would return. O(1). */
  peek(): V | undefined {
    return queueOf(this).peek() as V | undefined;
  }

  /** The priority of that value, or `undefined`. O(1). */
  peekPriority(): number | undefined {
    return queueOf(this).peekPriority();
  }

  /** Removes every element and frees the memory. O(1). */
  clear(): void {
    queueOf(this).clear();
  }

  /** A copy whose values leave in the same order. O(n). */
  clone(): this {
    const queue = queueOf(this);
    const copy = makeSpecies(this);
    const target = tryQueueOf(copy);
    if (target === undefined || target === queue) {
      throw argumentError('What the species makes', 'a new PriorityQueue', copy);
    }
    target.clear();
    target.copyFrom(queue);
    return copy as this;
  }

  /**
   * Whether `other` is a queue that would give the same values, by `Object.is`, in the same order
   * and with equal priorities. O(n log n).
   */
  equals(other: unknown): boolean {
    const queue = queueOf(this);
    refuseOtherCopy(other);
    const twin = tryQueueOf(other);
    if (twin?.size !== queue.size) return false;
    for (const [mine, theirs] = [new QueueWalk(queue), new QueueWalk(twin)]; mine.next();) {
      const value = mine.read();
      theirs.next();
      if (mine.priority !== theirs.priority || !Object.is(value, theirs.read())) return false;
    }
    return true;
  }

  /** The native bytes that this queue holds. O(1). */
  memoryUsage(): number {
    return queueOf(this).memoryUsage();
  }

  /** Gives back all spare memory. Loops carry on. O(n). */
  shrinkToFit(): this {
    queueOf(this).shrinkToFit();
    return this;
  }

  /** The `[value, priority]` pairs, in the order that they would leave. O(n log n). */
  override toJSON(): [value: V, priority: number][] {
    const queue = queueOf(this);
    const pairs = arrayToFill(queue.size);
    const walk = new QueueWalk(queue);
    for (let i = 0; walk.next(); i++) pairs[i] = [walk.read(), walk.priority];
    return pairs as [V, number][];
  }

  /** A live iterator over the values, which removes none. */
  [Symbol.iterator](): ArrayIterator<V> {
    return iterate(new QueueWalk(queueOf(this)));
  }

  /** Calls `callback` for each value in order, with its priority. O(n log n). */
  forEach(callback: (value: V, priority: number, queue: this) => void, thisArg?: unknown): void {
    const walk = new QueueWalk(queueOf(this));
    checkFunction(callback, 'The callback');
    while (walk.next()) callback.call(thisArg, walk.read() as V, walk.priority, this);
  }

  /**
   * Erases each value for which `predicate` is true, all together after the last call, and returns
   * how many. O(n log n).
   */
  eraseIf(predicate: (element: V) => unknown): number {
    const queue = queueOf(this);
    checkFunction(predicate, 'The predicate');
    const doomed = new NumberLog(Float64Array);
    let erased;
    try {
      for (const walk = new QueueWalk(queue); walk.next();) {
        if (predicate(walk.read() as V)) doomed.add(walk.serial);
      }
    } finally {
      erased = queue.eraseSerials(doomed.view().sort());
    }
    return erased;
  }
}

// A constant, for speed.
const queueOf = readQueue!;
