/**
 * Each public import: its name in dist/, and its module in lib/ without the extension.
 * A new one also needs its lines under `exports` in package.json.
 * @type {Record<string, string>}
 */
export const entryPoints = {
  index: 'index',
  views: 'views/index',
  bulk: 'bulk/index',
  'js-sdsl': 'compat/js-sdsl/index',
  'sorted-btree': 'compat/sorted-btree/index',
  'sorted-btree-extended': 'compat/sorted-btree/extended/index',
  'sorted-btree-extended-bulkLoad': 'compat/sorted-btree/extended/bulk-load',
  'sorted-btree-extended-diffAgainst': 'compat/sorted-btree/extended/diff-against',
  'sorted-btree-extended-forEachKeyInBoth': 'compat/sorted-btree/extended/for-each-key-in-both',
  'sorted-btree-extended-forEachKeyNotIn': 'compat/sorted-btree/extended/for-each-key-not-in',
  'sorted-btree-extended-intersect': 'compat/sorted-btree/extended/intersect',
  'sorted-btree-extended-subtract': 'compat/sorted-btree/extended/subtract',
  'sorted-btree-extended-union': 'compat/sorted-btree/extended/union',
};
