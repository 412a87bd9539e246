// Whatever goes wrong rejects with a readable error, leaves the graph as it was, and spares the next call.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import process from 'node:process';
import { test } from 'node:test';
import ELK from 'elkjs';
import Full from 'elkjs/lib/full.js';
import { generated, nested, pair } from './graphs.js';

/** The exports of each instance so far. */
const instances = [];
WebAssembly.Instance = class extends WebAssembly.Instance {
  constructor(module) {
    super(module);
    Object.defineProperty(this, 'exports', { value: { ...this.exports } });
    instances.push(this.exports);
  }
};

const elk = new ELK();
const expected = elk.layoutSync(pair());

async function assertRefused(call, message) {
  await assert.rejects(call, (error) => error instanceof Error && assert.match(error.message, message) === undefined);
  assert.deepEqual(await elk.layout(pair()), expected);
}

test('a panic', async () => {
  // No graph is known to panic, but a request that is not UTF-8 does.
  const [instance] = instances;
  const { answer } = instance;
  instance.answer = () => {
    new Uint8Array(instance.memory.buffer)[instance.mailbox_start()] = 0xff;
    answer();
  };
  await assertRefused(elk.layout(pair()), /^a bug in Tierline stopped this graph: requests are UTF-8/);
  assert.equal(instances.length, 2);
});

test('a full stack', async () => {
  const messages = new Set();
  // Lays out at the very end of the stack, and then with a little more room each time, until that succeeds.
  const descend = () => {
    try {
      return descend();
    } catch (error) {
      messages.add(error.message);
      return elk.layoutSync(pair());
    }
  };
  assert.deepEqual(descend(), expected);
  assert.match([...messages].join(), /Tierline ran out of memory or stack/);
  assert.deepEqual(await elk.layout(pair()), expected);
});

test('no more memory', () => {
  const script = `import ELK from 'elkjs'; import { generated, pair } from './graphs.js';
    const elk = new ELK();
    await elk.layout(generated(1, 20000)).catch((error) => console.log(error.message));
    console.log((await elk.layout(pair())).width);`;
  const flags = ['--wasm-max-mem-pages=128', '--input-type=module', '-e', script];
  assert.match(execFileSync(process.execPath, flags, { encoding: 'utf8' }), /^Tierline ran out of memory.*\n104\n$/);
});

test('bad graphs', async () => {
  const withNode = (node) => ({ id: 'root', children: [node] });
  for (const [graph, message] of [
    [undefined, /the graph must be an object, but is undefined/],
    ['{}', /but is a string/],
    [{ id: 'root', children: {} }, /node "root": children is an object, but must be an array/],
    [withNode(null), /node "root": children\[0\] is null/],
    [withNode({ id: 'a', height: 1e9 }), /node "a".*height/],
    [withNode({ id: {} }), /id is .* but must be a string or a number/],
    [withNode({ id: 'a', layoutOptions: 'DOWN' }), /node "a": layoutOptions is "DOWN"/],
    [{ ...pair(), edges: [{ id: 'e', sources: ['a'], targets: ['z'] }] }, /edge "e": its target "z" does not exist/],
    [{ ...pair(), layoutOptions: { algorithm: 'spiral' } }, /there is no algorithm "spiral"; Tierline has: layered, mrtree, /],
    [nested(501), /more than 500 levels/],
  ]) {
    const before = JSON.stringify(graph);
    await assertRefused(elk.layout(graph), message);
    assert.equal(JSON.stringify(graph), before);
  }
  const circle = pair();
  circle.children.push(circle);
  await assertRefused(elk.layout(circle), /contains itself/);
  await assertRefused(elk.layout(pair(), { layoutOptions: 'DOWN' }), /layoutOptions is a string/);
});

test('the deepest nesting allowed fits the stack', async () => {
  const graph = await elk.layout(nested(500));
  assert.equal(graph.width, 10 + 500 * 24);
  assert.match(await new Full().svg(await new Full().layout(nested(500), { previous: graph })), /id="node-leaf"/);
});

test('the small bundle names the full one for what it lacks', async () => {
  const pinned = { id: 'root', children: [{ id: 'a', x: 5, y: 5, layoutOptions: { 'tierline.pinned': true } }] };
  for (const call of [
    () => elk.layout(generated(1, 5), { layoutOptions: { algorithm: 'orthogonal' } }),
    () => elk.layout(pair(), { previous: expected }),
    () => elk.layout(pinned),
    () => elk.svg(expected),
  ]) {
    await assertRefused(call, /needs the package's lib\/full.js/);
  }
});

test('what is no result of a layout is neither followed nor drawn', async () => {
  const full = new Full();
  await assertRefused(full.layout(pair(), { previous: pair() }), /the previous drawing: node "a" has no position/);
  await assertRefused(full.layout(pair(), { previous: 7 }), /the previous drawing: .* is a number/);
  await assertRefused(full.svg(pair()), /node "a" has no position/);
  await assertRefused(full.svg(expected, { theme: 'pink' }), /no theme "pink"/);
});
