import * as library from 'native-collections';
import * as bulk from 'native-collections/bulk';
import { expect, test, vi } from 'vitest';
import suite from './suite.cjs';

const { useFakeTimers, useRealTimers } = vi;
const allButTheClock = { toFake: ['setImmediate', 'setTimeout', 'setInterval', 'Date'] };

suite({ test, expect, timers: { useFakeTimers, useRealTimers, allButTheClock } }, library, bulk);
