import { execFileSync } from 'node:child_process';

export const entrySymbols = ['napi_register_module_v1', 'node_api_module_get_api_version_v1'];

/** What Node 20 itself needs, so a system that runs Node has these. */
const newestVersions = new Map([
  ['GLIBC', '2.28'],
  ['GLIBCXX', '3.4.25'],
  ['CXXABI', '1.3.11'],
  ['GCC', '7.0.0'],
]);

/**
 * What a Linux binary needs or exports that it should not.
 * @param {string} binary
 */
export function symbolFaultsIn(binary) {
  const args = ['--dyn-syms', '--wide', binary];
  return symbolFaults(execFileSync('readelf', args, { encoding: 'utf8' }));
}

/**
 * @param {string} listing from `readelf --dyn-syms --wide`
 * @returns {string[]}
 */
export function symbolFaults(listing) {
  const rows = listing.matchAll(/ (?:GLOBAL|WEAK|UNIQUE) +\w+ +(?:\[.*?\] +)?(\w+) (\S+)/g);
  const faults = [];
  const unseen = new Set(entrySymbols);
  for (const [, section, symbol] of rows) {
    if (section !== 'UND') {
      if (!unseen.delete(symbol)) faults.push(`exports ${symbol}`);
    } else if (isTooNew(symbol)) {
      faults.push(`needs ${symbol}`);
    }
  }
  return [...faults, ...Array.from(unseen, (symbol) => `does not export ${symbol}`)];
}

/** @param {string} symbol such as `memcpy@GLIBC_2.14` */
function isTooNew(symbol) {
  const [, library, version] = /@([A-Z]+)_(.+)/.exec(symbol) ?? [];
  const newest = newestVersions.get(library);
  return newest !== undefined && version.localeCompare(newest, 'en', { numeric: true }) > 0;
}
