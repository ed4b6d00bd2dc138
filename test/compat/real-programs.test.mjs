// Runs two packages that depend on js-sdsl, once as they are and once with ours in its place.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';
import { Random } from '../support/random.mjs';

const require = createRequire(import.meta.url);
const ours = require('native-collections/js-sdsl');

/** Evaluates a module afresh, with `dependency` replaced if a replacement is given. */
function load(module, dependency, replacement) {
  const file = require.resolve(module);
  const replaced = createRequire(file).resolve(dependency);
  delete require.cache[file];
  if (replacement) require.cache[replaced] = { exports: replacement, loaded: true };
  try {
    return require(file);
  } finally {
    delete require.cache[replaced];
  }
}

describe('number-allocator', () => {
  it('hands out the same numbers', () => {
    const [theirs, mine] = [undefined, ours].map((replacement) => {
      const Allocator = load('number-allocator/lib/number-allocator', 'js-sdsl', replacement);
      return new Allocator(1, 3000);
    });
    assert.ok(mine.ss instanceof ours.OrderedSet && !(theirs.ss instanceof ours.OrderedSet));
    const random = new Random();
    const used = [];
    for (let step = 0; step < 20_000; step++) {
      const method = random.pick(['alloc', 'use', 'use', 'free', 'free', 'firstVacant']);
      if (method === 'free' && used.length === 0) continue;
      const [number] =
        method === 'free' ? used.splice(random.below(used.length), 1) : [1 + random.below(3000)];
      const result = theirs[method](number);
      assert.equal(mine[method](number), result);
      assert.equal(mine.intervalCount(), theirs.intervalCount());
      if (result && method !== 'firstVacant') used.push(method === 'use' ? number : result);
    }
    assert.deepEqual([...mine.ss].map(Object.values), [...theirs.ss].map(Object.values));
  });
});

describe('the channelz registry of @grpc/grpc-js', () => {
  function session(replacement) {
    const channelz = load('@grpc/grpc-js/build/src/channelz', '@js-sdsl/ordered-map', replacement);
    const ask = (method, request) => {
      let answer;
      channelz.getChannelzHandlers()[method]({ request }, (...results) => (answer = results));
      return answer;
    };
    const children = new channelz.ChannelzChildrenTracker();
    const lists = children.getChildLists();
    assert.equal(lists.sockets instanceof ours.OrderedMap, replacement === ours);
    const info = {
      callTracker: new channelz.ChannelzCallTracker(),
      trace: { getTraceMessage: () => null },
      children: lists,
      listenerChildren: lists,
      sessionChildren: lists,
    };
    const register = (kind, count) =>
      Array.from({ length: count }, (_, n) =>
        channelz[`registerChannelz${kind}`](`${n}`, () => info, true),
      );

    const channels = register('Channel', 300);
    const sockets = register('Socket', 200);
    register('Server', 3);
    // Every second socket has two references, and so outlives the loss of one.
    [...sockets, ...sockets.filter(({ id }) => id % 2)].forEach((ref) => children.refChild(ref));
    sockets.slice(50).forEach((ref) => children.unrefChild(ref));
    channels.filter(({ id }) => id % 3).forEach(channelz.unregisterChannelzRef);

    return ['0', '1', '3', '151', '299', '999'].flatMap((id) => [
      ask('GetTopChannels', { start_channel_id: id, max_results: '40' }),
      ask('GetChannel', { channel_id: id }),
      ask('GetServers', { start_server_id: id, max_results: '2' }),
      ask('GetServerSockets', { server_id: '1', start_socket_id: id, max_results: '0' }),
    ]);
  }

  it('gives the same pages', () => {
    const answers = session(ours);
    assert.equal(answers[0][1].channel.length, 40);
    assert.deepEqual(answers, session());
  });
});
