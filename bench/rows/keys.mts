// Single-element operations on each kind of key.
import { speedRow } from '../harness/row.mts';
import { ids, integers, million, numbers, pairs, thousand, urls } from '../workloads/keys.mts';
import { everyLibrary } from '../workloads/libraries.mts';
import { deletes, gets, objectGets, sets, timeFills } from '../workloads/operations.mts';

export const keyRows = [
  speedRow('1M number keys: get', 3, gets(numbers, million)),
  speedRow('1M number keys: set', 3, sets(numbers, million)),
  speedRow('1M number keys: delete', 2.5, deletes(numbers, million)),
  speedRow('1M number keys, object values: get', 2, objectGets(numbers, million)),
  speedRow('1M integer keys: get', 3, gets(integers, million)),
  speedRow('1M integer keys: set', 3, sets(integers, million)),
  speedRow('1k number keys: get', 1.5, gets(numbers, thousand)),
  speedRow('1k number keys: set', 0.7, sets(numbers, thousand)),
  speedRow('1M string keys, ids: get', 4, gets(ids, million)),
  speedRow('1M string keys, ids: set', 3, sets(ids, million)),
  speedRow('1M string keys, URLs: get', 4, gets(urls, million)),
  speedRow('1M string keys, URLs: set', 3, sets(urls, million)),
  speedRow('1k string keys: get', 1.2, gets(ids, thousand)),
  speedRow('1M array keys, [string, number]: get', 3, gets(pairs, million)),
  speedRow('1M array keys, [string, number]: set', 2, sets(pairs, million)),
  speedRow(
    'small map: make, set 4 keys, drop',
    0.1,
    everyLibrary(numbers, (library) => timeFills(library, numbers, 4, 'map')),
  ),
];
