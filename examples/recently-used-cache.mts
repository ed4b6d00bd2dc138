// A cache that keeps what was used most recently, and also lets entries expire: one set of records,
// found by URL, by recency and by deadline.
import assert from 'node:assert/strict';
import { MultiIndex } from 'native-collections';
import { seededRandom } from './support/random.mts';

interface Page {
  readonly url: string;
  readonly expires: number;
}

const capacity = 200;

const pages = new MultiIndex({
  url: { kind: 'hashed', by: (page: Page) => page.url, unique: true },
  expires: { kind: 'sorted', by: (page: Page) => page.expires },
  recent: { kind: 'sequenced' },
});

/** Whether the page was in the cache. */
function visit(url: string, now: number, lifetime: number): boolean {
  const recent = pages.index('recent');
  pages.index('expires').range({ lte: now }).delete();
  const cached = pages.index('url').get(url);
  if (cached) return recent.moveToBack(cached);
  if (pages.size === capacity) pages.erase(recent.begin());
  pages.insert({ url, expires: now + lifetime });
  return false;
}

// The same in a plain array, searched from end to end on each visit.
let slowPages: Page[] = [];

function visitSlowly(url: string, now: number, lifetime: number): boolean {
  slowPages = slowPages.filter(({ expires }) => expires > now);
  const at = slowPages.findIndex((page) => page.url === url);
  slowPages.push(at < 0 ? { url, expires: now + lifetime } : slowPages.splice(at, 1)[0]);
  if (slowPages.length > capacity) slowPages.shift();
  return at >= 0;
}

const random = seededRandom(11);
const visits = 50_000;
let hits = 0;
for (let now = 0; now < visits; now++) {
  const url = `/articles/${random(1 + random(1000))}`;
  const lifetime = 100 + random(2000);
  const hit = visit(url, now, lifetime);
  assert.equal(hit, visitSlowly(url, now, lifetime));
  if (hit) hits++;
}
assert.deepEqual(pages.index('recent').toArray(), slowPages);

console.log(`${hits} of ${visits} visits were served from a cache of ${capacity} pages`);
console.log('Used last:   ', pages.index('recent').last());
console.log('Expires next:', pages.index('expires').first());
