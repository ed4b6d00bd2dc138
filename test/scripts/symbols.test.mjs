import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { entrySymbols, symbolFaults } from '../../scripts/prebuild/symbols.mjs';

const row = (section, symbol, binding = 'GLOBAL') =>
  `    12: 0000000000000000     0 FUNC    ${binding} DEFAULT  ${section} ${symbol}`;
const entries = entrySymbols.map((symbol) => row(11, symbol));
const faultsWith = (...rows) => symbolFaults([...entries, ...rows].join('\n'));

describe('the check of a Linux binary', () => {
  it('passes what Node itself needs, and Node-API', () => {
    const symbols = [
      'a@GLIBC_2.28',
      'b@GLIBC_2.3.4',
      'c@GLIBCXX_3.4.9',
      'd@GLIBCXX_3.4.25',
      'napi_x',
    ];
    assert.deepEqual(faultsWith(...symbols.map((symbol) => row('UND', `${symbol} (2)`))), []);
  });

  for (const symbol of ['a@GLIBC_2.29', 'a@GLIBC_2.100', 'a@GLIBCXX_3.4.26', 'a@CXXABI_1.3.13']) {
    it(`refuses ${symbol}`, () => {
      assert.deepEqual(faultsWith(row('UND', `${symbol} (7)`)), [`needs ${symbol}`]);
    });
  }

  it('refuses any other export, even a weak one', () => {
    assert.deepEqual(faultsWith(row(11, 'one'), row(13, 'two', 'WEAK  ')), [
      'exports one',
      'exports two',
    ]);
  });

  it('does not pass a listing that it cannot read', () => {
    assert.equal(symbolFaults('something else').length, entrySymbols.length);
  });
});
