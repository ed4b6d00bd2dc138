/** One difference between two maps: what happened to a key on the way from the first to the second. */
export type Change<K, V> =
  | { key: K; kind: 'added'; before: undefined; after: V }
  | { key: K; kind: 'removed'; before: V; after: undefined }
  | { key: K; kind: 'changed'; before: V; after: V };
