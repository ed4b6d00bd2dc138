import { describeEveryOrder } from '../support/sorted-variants.mjs';
import { mixedRuns } from './model/mixed-runs.mjs';

describeEveryOrder('against a sorted array', { isMulti: false }, mixedRuns);
