import { HANDLE } from './layout.js';
import { answer, u32 } from './mailbox.js';
import { type Creation, operations } from './operations.js';

const { release: releaseHandle, sweep } = operations;

/** The object that names a native container, and keeps it alive. */
export interface Handle {
  /** 0 while there is nothing native. That names a tree which is always empty. */
  handle: number;
  generation: number;
}

// One throw-away object stands for all containers: when it is finalized a full collection has run,
// and the addon polls their owners. Registering each would cost more than making the container.
let watching = false;
let unloaded = false;
const collections = new FinalizationRegistry(() => {
  if (unloaded) return;
  sweep();
  watching = false;
  if (answer()) watchCollections();
});

// `deno test` finalizes the addon after this event, and then runs the event loop once more.
if ('deno' in process.versions) {
  (globalThis as Partial<EventTarget>).addEventListener?.('unload', () => (unloaded = true));
}

function watchCollections(): void {
  if (!watching) collections.register({}, undefined);
  watching = true;
}

/** Writes a handle into a field. Hot paths have their own copy, which then sees fewer classes. */
export function address(field: number, owner: Handle): void {
  u32[field] = owner.handle;
  u32[field + 1] = owner.generation;
}

/** Makes the native container, whose description must be in the mailbox. */
export function acquire(owner: Handle, create: Creation): void {
  create(owner);
  answer();
  owner.handle = u32[HANDLE];
  owner.generation = u32[HANDLE + 1];
  watchCollections();
}

export function release(owner: Handle): void {
  if (owner.handle === 0) return;
  address(HANDLE, owner);
  releaseHandle();
  owner.handle = owner.generation = 0;
}
