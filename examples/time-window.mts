// The latency of the last minute's requests, whose reports arrive late and out of order.
import assert from 'node:assert/strict';
import { SortedMultiMap, SortedMultiSet } from 'native-collections';
import { seededRandom } from './support/random.mts';

const second = 1_000;
const minute = 60 * second;

class LatencyWindow {
  readonly #byTime = new SortedMultiMap<Date, number>();
  readonly #latencies = new SortedMultiSet<number>();

  record(time: Date, latency: number): void {
    this.#byTime.add(time, latency);
    this.#latencies.add(latency);
  }

  /** Returns how many requests were forgotten. */
  forgetBefore(time: Date): number {
    const expired = this.#byTime.range({ lt: time });
    // `delete(latency)` would remove every equal latency, where a cursor names only one.
    for (const latency of expired.values()) this.#latencies.erase(this.#latencies.find(latency));
    return expired.delete();
  }

  countSince(time: Date): number {
    return this.#byTime.range({ gte: time }).size;
  }

  percentile(percent: number): number | undefined {
    return this.#latencies.at(Math.floor((this.#latencies.size * percent) / 100));
  }
}

const start = Date.UTC(2025, 0, 1, 12);
const random = seededRandom(3);
const recent = new LatencyWindow();
let plain: { time: number; latency: number }[] = [];

for (let now = start + second; now <= start + 5 * minute; now += second) {
  // The service slows down as the minutes pass.
  const slowdown = 1 + (now - start) / minute;
  for (let request = 0; request < 200; request++) {
    const time = now - random(5 * second);
    const latency = 5 + Math.round((random(20) * random(20) * slowdown) / 10);
    recent.record(new Date(time), latency);
    plain.push({ time, latency });
  }

  const cutoff = now - minute;
  const kept = plain.filter(({ time }) => time >= cutoff);
  assert.equal(recent.forgetBefore(new Date(cutoff)), plain.length - kept.length);
  plain = kept;

  if ((now - start) % minute === 0) report(new Date(now), new Date(cutoff));
}

function report(now: Date, cutoff: Date): void {
  const count = recent.countSince(cutoff);
  const [median, tail] = [recent.percentile(50), recent.percentile(99)];

  const sorted = plain.map(({ latency }) => latency).sort((a, b) => a - b);
  assert.equal(count, sorted.length);
  assert.equal(median, sorted[Math.floor(count / 2)]);
  assert.equal(tail, sorted[Math.floor((count * 99) / 100)]);

  console.log(`${now.toISOString()}  ${count} requests, median ${median} ms, p99 ${tail} ms`);
}
