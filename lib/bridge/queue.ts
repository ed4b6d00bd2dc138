// The operations on a heap: see native/addon/queue_operations.cpp. A value is at `ROW_CELL`.

import { acquire, address, type Handle } from './handle.js';
import { COUNT, HANDLE, KEY, OTHER, RANK, ROW, START } from './layout.js';
import { answer, f64, u32 } from './mailbox.js';
import { operations } from './operations.js';
import type { Window } from './window.js';

const { queueCreate, queueErase, queuePeek, queuePop, queuePush, queueRead } = operations;
const { queueHolds, queueInsert, queueRemove, queueUpdate } = operations;

function select(queue: Handle): void {
  u32[HANDLE] = queue.handle;
  u32[HANDLE + 1] = queue.generation;
}

export function create(queue: Handle, source: Handle): void {
  address(OTHER, source);
  acquire(queue, queueCreate);
}

export function push(queue: Handle, priority: number, serial: number): void {
  select(queue);
  f64[KEY] = priority;
  f64[ROW + 1] = serial;
  queuePush();
  answer();
}

/** Pushes an element with a ticket. */
export function insert(queue: Handle, priority: number, serial: number): void {
  select(queue);
  f64[KEY] = priority;
  f64[ROW + 1] = serial;
  queueInsert();
  answer();
}

/** The number that `insert` or `update` has just given a ticket. */
export function ticketNumber(): number {
  return u32[RANK];
}

/** Names the element for `holds`, `update` or `remove`, each of which says whether it was there. */
export function stageTicket(number: number, serial: number): void {
  u32[RANK] = number;
  f64[ROW + 2] = serial;
}

/** The queue may have been freed. */
export function holds(queue: Handle): boolean {
  // Not `select`, which then sees only stores.
  address(HANDLE, queue);
  queueHolds();
  return answer();
}

export function update(queue: Handle, priority: number, serial: number): boolean {
  select(queue);
  f64[KEY] = priority;
  f64[ROW + 1] = serial;
  queueUpdate();
  return answer();
}

export function remove(queue: Handle): boolean {
  select(queue);
  queueRemove();
  return answer();
}

export function pop(queue: Handle): void {
  select(queue);
  queuePop();
  answer();
}

/** Returns the first element's priority. */
export function peek(queue: Handle): number {
  select(queue);
  queuePeek();
  answer();
  return f64[KEY];
}

/** Shows what follows an element: values, with priorities and serials in the next two columns. */
export function read(queue: Handle, into: Window, most: number, priority: number, serial: number) {
  select(queue);
  f64[KEY] = priority;
  f64[ROW + 1] = serial;
  into.request(most);
  queueRead();
  answer();
  into.count = u32[COUNT];
}

/** Erases the elements with these sorted serials. Returns how many, and how many slots they had. */
export function erase(queue: Handle, serials: Float64Array, slots: Uint32Array): [number, number] {
  select(queue);
  queueErase(serials, slots);
  answer();
  return [u32[COUNT], u32[START]];
}
