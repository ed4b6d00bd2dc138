/**
 * Each public import: its name in dist/, and its module in lib/ without the extension.
 * A new one also needs its lines under `exports` in package.json.
 * @type {Record<string, string>}
 */
export const entryPoints = {
  index: 'index',
  views: 'views/index',
  bulk: 'bulk/index',
};
