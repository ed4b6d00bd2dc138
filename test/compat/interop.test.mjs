import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';

const require = createRequire(import.meta.url);
const functions = [
  'diffAgainst',
  'forEachKeyInBoth',
  'forEachKeyNotIn',
  'intersect',
  'subtract',
  'union',
];
const exported = {
  'js-sdsl': ['OrderedMap', 'OrderedSet'],
  'sorted-btree': ['EmptyBTree', 'asSet', 'default', 'defaultComparator', 'simpleComparator'],
  'sorted-btree/extended': ['BTreeEx', 'default'],
  'sorted-btree/extended/bulkLoad': ['bulkLoad'],
  ...Object.fromEntries(functions.map((name) => [`sorted-btree/extended/${name}`, ['default']])),
};

describe('import and require', () => {
  for (const [path, names] of Object.entries(exported)) {
    it(`give the same from ${path}, and nothing more`, async () => {
      const imported = await import(`native-collections/${path}`);
      const required = require(`native-collections/${path}`);
      // Deno adds this name of its own.
      const importedNames = Object.keys(imported).filter((name) => name !== 'module.exports');
      assert.deepEqual([importedNames, Object.keys(required).sort()], [names, names]);
      for (const name of names) assert.equal(required[name], imported[name]);
      if (names.includes('default')) assert.equal(required, imported.default);
    });
  }

  it('give one family of classes', () => {
    const BTree = require('native-collections/sorted-btree');
    const BTreeEx = require('native-collections/sorted-btree/extended');
    assert.deepEqual([BTree.name, BTreeEx.name], ['BTree', 'BTreeEx']);
    assert.ok(new BTreeEx() instanceof BTree && BTree.EmptyBTree instanceof BTree);
  });
});
