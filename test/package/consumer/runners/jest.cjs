/* global expect, jest, test */
const { useFakeTimers, useRealTimers } = jest;
const timers = { useFakeTimers, useRealTimers, allButTheClock: { doNotFake: ['performance'] } };

require('./suite.cjs')(
  { test, expect, timers },
  require('native-collections'),
  require('native-collections/bulk'),
);
