import type { Row } from '../harness/row.mts';
import { autocompleteRows } from './autocomplete.mts';
import { countingRows } from './counting.mts';
import { dijkstraRows } from './dijkstra.mts';
import { leaderboardRows } from './leaderboard.mts';
import { orderBookRows } from './order-book.mts';
import { paginationRows } from './pagination.mts';
import { timeSeriesRows } from './time-series.mts';
import { ttlCacheRows } from './ttl-cache.mts';
import { twoIndexRows } from './two-indexes.mts';

export const wholeProgramRows: Row[] = [
  ...orderBookRows,
  ...leaderboardRows,
  ...ttlCacheRows,
  ...timeSeriesRows,
  ...autocompleteRows,
  ...paginationRows,
  ...countingRows,
  ...twoIndexRows,
  ...dijkstraRows,
];
