// Filling a new container, which no user code can reach yet.

import { Batch } from '../bridge/column-batch.js';
import { Source } from '../bridge/column.js';
import { CHUNK_SIZE } from '../bridge/layout.js';
import { keyTooLargeError } from '../bridge/mailbox.js';
import { NativeStore } from '../bridge/native-store.js';
import { inSlices } from '../bridge/slices.js';
import type { Store } from '../bridge/store.js';
import { buildOffLoop } from '../bridge/tree-batch.js';
import { checkFunction, checkOptions, checkSignal, isObject } from '../checks.js';
import { typeError } from '../errors.js';
import type { LoadOptions } from '../keyed/column-types.js';
import { valuesFor } from '../keyed/columns.js';
import type { Feed, Shortcut } from '../keyed/fill.js';
import type { Key } from '../keys/key.js';
import { storeOf } from './container.js';
import type { Kind } from './kinds.js';

/** Below this a batch costs more than it saves. */
const FEW_ELEMENTS = 256;

/** The part of an asynchronous load that is spent copying the columns in. */
const COPYING_SHARE = 0.25;

/** Gathers elements into a batch, a chunk at a time. */
class Gatherer {
  private readonly batch: Batch;
  private sortKeys: Key[] = [];
  private keys: unknown[] = [];
  private values: unknown[] = [];
  private allNumbers = true;

  constructor(private readonly store: NativeStore) {
    this.batch = new Batch(store, store.shape.width, 0);
  }

  add(key: unknown, value: unknown): void {
    // Copied now, since an iterator may reuse one array or buffer for every key.
    const sortKey = this.store.pin(this.store.sortKeyOf(key)) as Key;
    this.allNumbers &&= typeof sortKey === 'number';
    this.sortKeys.push(sortKey);
    if (this.store.by !== undefined) this.keys.push(key);
    if (this.values.push(value) === CHUNK_SIZE) this.flush();
  }

  commit(): void {
    this.flush();
    this.store.putBatch(this.batch, 0);
  }

  release(): void {
    this.batch.release();
  }

  private flush(): void {
    const { batch, keys, values } = this;
    const row = batch.size;
    if (batch.addPlainKeys(this.sortKeys, this.allNumbers, 0) >= 0) throw keyTooLargeError();
    batch.fillRows(row, new Source(keys, 'keys'), new Source(values, 'values'), 0, values.length);
    this.sortKeys = [];
    this.keys = [];
    this.values = [];
    this.allNumbers = true;
  }
}

/** Adds whatever `feed` passes on: the first few one by one, and any more in one sorted batch. */
function load(store: Store, feed: Feed): void {
  let gatherer: Gatherer | undefined;
  try {
    feed((key, value) => {
      if (store.size < FEW_ELEMENTS || !(store instanceof NativeStore)) {
        store.put(store.sortKeyOf(key), key, value, true);
      } else {
        (gatherer ??= new Gatherer(store)).add(key, value);
      }
    });
    gatherer?.commit();
  } finally {
    gatherer?.release();
  }
}

/** What lets a constructor skip a method, as long as nothing has replaced it. */
export function shortcutFor(prototype: object, name: string): Shortcut {
  return {
    method: Reflect.get(prototype, name),
    load: (container, feed) => load(storeOf(container), feed),
  };
}

function parseLoadOptions(options: unknown = {}): LoadOptions<unknown> {
  if (isObject(options) && 'compare' in options) {
    throw typeError('ERR_INVALID_ARG_TYPE', '`compare` cannot run off the event loop: use `by`');
  }
  checkOptions(options, 'The options', ['by', 'signal', 'onProgress']);
  const { by, signal, onProgress } = options as LoadOptions<unknown>;
  checkSignal(signal);
  if (onProgress !== undefined) checkFunction(onProgress, '`onProgress`');
  return { by, signal, onProgress };
}

export async function loadAsync(
  kind: Kind,
  keyColumn: unknown,
  valueColumn: unknown,
  options: unknown,
): Promise<Store> {
  const { by, signal, onProgress } = parseLoadOptions(options);
  const store = kind.open({ by }) as NativeStore;
  const keys = new Source(keyColumn, 'keys');
  const values = valuesFor(keys, valueColumn, store.shape.hasValues);
  const stage = (start: number, share: number) => ({
    signal,
    onProgress: onProgress && ((fraction: number) => onProgress(start + share * fraction)),
  });
  const batch = new Batch(store, store.shape.width, keys.length);
  const copyIn = (from: number, to: number): void => {
    batch.addKeys(keys, from, to);
    batch.fillRows(from, keys, values, from, to);
  };
  try {
    await inSlices(keys.length, CHUNK_SIZE, copyIn, stage(0, COPYING_SHARE));
    if (keys.length > 0) await buildOffLoop(store, batch, stage(COPYING_SHARE, 1 - COPYING_SHARE));
    onProgress?.(1);
  } catch (error) {
    store.clear();
    throw error;
  } finally {
    batch.release();
  }
  return store;
}
