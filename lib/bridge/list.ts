// The operations on a list: see native/addon/list_operations.cpp. A window shows values, with
// their nodes and serials in the next two columns.

import { acquire, address, type Handle } from './handle.js';
import * as layout from './layout.js';
import { answer, f64, u32 } from './mailbox.js';
import { operations } from './operations.js';
import { scratch, type Window } from './window.js';

const { listErase, listExchange, listInsert, listInsertMany, listRead, listWalk } = operations;

export interface List extends Handle {
  /** How many were taken from either end, which the addon erases at the start of the next call. */
  shifted: number;
  popped: number;
}

function select(list: List, node = 0, backward = false): void {
  u32[layout.HANDLE] = list.handle;
  u32[layout.HANDLE + 1] = list.generation;
  u32[layout.RANK] = node;
  u32[layout.FLAGS] = backward ? layout.BACKWARD : 0;
  u32[layout.SHIFTED] = list.shifted;
  u32[layout.POPPED] = list.popped;
  list.shifted = list.popped = 0;
}

export function create(list: Handle, source: Handle): void {
  address(layout.OTHER, source);
  acquire(list, operations.listCreate);
}

/** Erases what was taken from the ends, and makes room for `count` more elements. */
export function makeRoom(list: List, count: number): void {
  select(list);
  u32[layout.COUNT] = count;
  operations.listMakeRoom();
  answer();
}

/** Inserts the value at `ROW_CELL` before a node, or after it. */
export function insert(list: List, node: number, after: boolean, serial: number): void {
  select(list, node, after);
  f64[layout.KEY] = serial;
  listInsert();
  answer();
}

/** Inserts `count` values from the scratch window before a node. Returns the first new node. */
export function insertMany(list: List, node: number, count: number, serial: number): number {
  select(list, node);
  scratch.request(count);
  f64[layout.KEY] = serial;
  listInsertMany();
  answer();
  return u32[layout.START];
}

/** Shows up to `most` nodes from `node` on, and says whether that is in use. */
export function read(list: List, into: Window, node: number, most: number, backward: boolean) {
  select(list, node, backward);
  into.request(most);
  listRead();
  into.count = u32[layout.COUNT];
  return answer();
}

/** The node that packing has moved an element to, or else the end. */
export function findMoved(list: List, serial: number): number {
  select(list);
  f64[layout.KEY] = serial;
  operations.listFindMoved();
  answer();
  return u32[layout.RANK];
}

/** Swaps a node's value with the one at `ROW_CELL`. */
export function exchange(list: List, node: number): void {
  select(list, node);
  listExchange();
  answer();
}

/** Erases up to `most` of `[first, last)` into the scratch window. Returns the nodes around them. */
export function erase(list: List, first: number, last: number, most: number): [number, number] {
  select(list, first);
  u32[layout.OTHER_RANK] = last;
  scratch.request(most);
  listErase();
  answer();
  scratch.count = u32[layout.COUNT];
  return [u32[layout.START], u32[layout.RANK]];
}

/** Takes up to `most` steps, stopping at `goal` or on coming to the end. */
export function travel(list: List, from: number, backward: boolean, most: number, goal: number) {
  select(list, from, backward);
  u32[layout.COUNT] = most;
  u32[layout.OTHER_RANK] = goal;
  listWalk();
  answer();
  return { node: u32[layout.RANK], steps: u32[layout.COUNT] };
}

/** Moves `[first, last)` to before `at`, unless they are no range or `at` is inside it. */
export function splice(list: List, at: number, first: number, last: number): boolean {
  select(list, first);
  u32[layout.OTHER_RANK] = last;
  u32[layout.START] = at;
  operations.listSplice();
  return answer();
}

/** Brings the element at index `order[i]` to index `i`. Without an order it reverses them. */
export function permute(list: List, order?: Uint32Array): void {
  select(list);
  if (order === undefined) operations.listReverse();
  else operations.listPermute(order);
  answer();
}
