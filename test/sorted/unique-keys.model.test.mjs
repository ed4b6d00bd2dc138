import { describeSorted } from '../support/sorted-variants.mjs';
import { mixedRuns } from './model/mixed-runs.mjs';

describeSorted('against a sorted array', { isMulti: false }, mixedRuns);
