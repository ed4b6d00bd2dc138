/**
 * What can be a key with no order given. Kinds sort as listed here, and may be mixed.
 * A key is copied in, and comes back as a fresh value; bytes come back as a `Buffer`.
 */
export type Key = null | boolean | number | bigint | Date | string | Uint8Array | readonly Key[];

/** Negative if `a` goes first, positive if `b` does, and 0 if they are the same key. */
export type Comparator<K> = (a: K, b: K) => number;

/**
 * An order for keys of any type, which then keep their identity. `by` gives each a sort key that
 * is compared natively, and is several times faster than `compare`.
 */
export type Order<K> =
  | { readonly by: (key: K) => Key; readonly compare?: undefined }
  | { readonly compare: Comparator<K>; readonly by?: undefined }
  | Comparator<K>;

/**
 * Extra parameters that no call can supply, unless `K` has a natural order. This is a look-up
 * rather than a conditional type so that it also resolves for a generic `K extends Key`.
 */
export type NeedsOrderUnlessKey<K> = {
  natural: [];
  other: [thisKeyTypeNeedsAnOrder: never];
}[K extends Key ? 'natural' : 'other'];
