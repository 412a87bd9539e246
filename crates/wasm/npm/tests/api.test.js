// The API of elkjs, in Node.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import process from 'node:process';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import cytoscape from 'cytoscape';
import cytoscapeElk from 'cytoscape-elk';
import ELK from 'elkjs';
import Api from 'elkjs/lib/elk-api.js';
import { Worker as LocalWorker } from 'elkjs/lib/elk-worker.js';
import { pair } from './graphs.js';

const require = createRequire(import.meta.url);
const DOWN = { 'elk.direction': 'DOWN' };
const isDown = ({ children: [a, b] }) => a.x === b.x && a.y < b.y;
const expected = new ELK().layoutSync(pair());

test('every entry point loads by require and by import', async () => {
  const required = ['elkjs', 'elkjs/lib/main', 'elkjs/lib/elk.bundled', 'elkjs/lib/full.js'].map(require);
  const imported = await Promise.all(
    ['elk.bundled.js', 'elk.bundled.mjs', 'full.js', 'full.mjs'].map((name) => import(`elkjs/lib/${name}`)),
  );
  for (const Class of [...required, ...[...required, ...imported].map((module) => module.default)]) {
    assert.deepEqual(await new Class().layout(pair()), expected);
  }
  assert.equal(expected.children[1].x - expected.children[0].x, 50);
});

test('the bundle stays below 610 KB gzipped', () => {
  const size = gzipSync(fs.readFileSync(require.resolve('elkjs/lib/elk.bundled.js'))).length;
  assert.ok(size < 610_000, `${size} bytes`);
});

test('the input is updated in place, and foreign fields are left alone', async () => {
  const graph = pair();
  const [[a], [edge]] = [graph.children, graph.edges];
  const live = { graph, big: 1n, toJSON: () => assert.fail('a foreign object was serialised') };
  live.self = live;
  Object.assign(a, { live, parent: graph, properties: { live }, labels: [{ text: '', live }] });
  Object.assign(edge, { live, junctionPoints: [{ x: 1, y: 1 }], sections: [live] });
  assert.equal(await new ELK().layout(graph), graph);
  assert.ok(graph.children[0] === a && a.live === live && a.properties.live === live && edge.live === live);
  assert.deepEqual([a.x, a.labels[0].x, edge.sections, edge.junctionPoints], [12, 0, expected.edges[0].sections, undefined]);
});

test("a call's options replace the instance's, and an element's outrank both", async () => {
  const elk = new ELK({ defaultLayoutOptions: DOWN });
  assert.ok(isDown(await elk.layout(pair())));
  assert.ok(!isDown(await elk.layout(pair(), { layoutOptions: { 'spacing.nodeNode': 5, algorithm: undefined } })));
  assert.ok(!isDown(await elk.layout({ ...pair(), layoutOptions: { direction: 'RIGHT' } })));
  assert.ok(isDown(await new Proxy(elk, {}).layout(pair())));
});

test('warnings reach the console once, the callback each time, and the log', async (context) => {
  const printed = context.mock.method(console, 'warn', () => {}).mock;
  const [options, warnings] = [{ layoutOptions: { 'elk.direktion': 'UP' } }, []];
  for (const onWarning of [undefined, undefined, (text) => warnings.push(text), (text) => warnings.push(text)]) {
    await new ELK({ onWarning }).layout(pair(), options);
  }
  assert.deepEqual([printed.callCount(), warnings.length], [1, 2]);
  assert.match(warnings[0], /nearest known one is elk.direction/);
  const graph = await new ELK().layout(pair(), { ...options, logging: true, measureExecutionTime: true });
  assert.deepEqual([graph.logging.logs, typeof graph.logging.executionTime], [[warnings[0]], 'number']);
  assert.equal((await new ELK().layout(graph)).logging, undefined);
});

test('the known options, algorithms and categories refer to each other', async () => {
  const elk = new ELK();
  const options = await elk.knownLayoutOptions();
  const { group, type, targets } = options.find(({ id }) => id === 'org.eclipse.elk.spacing.nodeNode');
  assert.deepEqual([group, type, targets], ['spacing', 'DOUBLE', ['PARENTS']]);
  const [[algorithm], [category]] = [await elk.knownLayoutAlgorithms(), await elk.knownLayoutCategories()];
  assert.deepEqual([algorithm.knownOptions.length, algorithm.category], [options.length, category.id]);
  assert.deepEqual(category.knownLayouters, ['org.eclipse.elk.layered']);
  const Full = require('elkjs/lib/full.js');
  for (const { id } of await new Full().knownLayoutAlgorithms()) {
    await new Full().layout(structuredClone(expected), { layoutOptions: { algorithm: id } });
  }
});

test('a worker lays out a copy, survives a bad graph, and can be ended', async () => {
  for (const Class of [Api, ELK]) {
    const [elk, graph] = [new Class({ workerUrl: './node_modules/elkjs/lib/elk-worker.min.js' }), pair()];
    const bad = assert.rejects(elk.layout({ id: 'root', children: [{}] }), /it has no id/);
    assert.deepEqual([await elk.layout(graph), graph, await bad], [expected, pair(), undefined]);
    elk.terminateWorker();
    await assert.rejects(elk.layout(pair()), /terminated/);
  }
});

test('an idle worker does not keep Node alive', () => {
  const script = `new (require('elkjs'))({ workerUrl: require.resolve('elkjs/lib/full-worker.js') })
    .knownLayoutAlgorithms().then((all) => console.log(all.length))`;
  assert.equal(execFileSync(process.execPath, ['-e', script], { timeout: 60_000, encoding: 'utf8' }).trim(), '14');
});

test('the bare API needs a worker, and takes the stand-in', async () => {
  assert.throws(() => new Api(), /needs a workerUrl or a workerFactory/);
  await assert.rejects(new Api({ workerUrl: './missing.js' }).layout(pair()), /the worker failed: .*missing.js/);
  const elk = new Api({ workerFactory: (url) => new LocalWorker(url) });
  assert.deepEqual(await elk.layout(pair()), expected);
  assert.throws(() => elk.layoutSync(pair()), /no engine/);
});

test('cytoscape-elk lays out a compound graph', async () => {
  cytoscape.use(cytoscapeElk);
  const nodes = [{ id: 'group' }, { id: 'a' }, { id: 'b', parent: 'group' }, { id: 'c', parent: 'group' }, { id: 'd' }];
  const edges = ['ab', 'bc', 'cd', 'ad'].map((id) => ({ id, source: id[0], target: id[1] }));
  const cy = cytoscape({ headless: true, elements: [...nodes, ...edges].map((data) => ({ data })) });
  const layout = cy.layout({ name: 'elk', elk: { algorithm: 'layered', ...DOWN } });
  await Promise.all([layout.promiseOn('layoutstop'), layout.run()]);
  const [a, b, c, d] = [...'abcd'].map((id) => cy.$id(id).position().y);
  assert.ok(a < b && b < c && c < d);
});

test('code written for elkjs compiles, under each kind of module resolution', () => {
  const common = '--strict --skipDefaultLibCheck --target es2022 --types elkjs';
  const tsc = [require.resolve('typescript/bin/tsc'), '--noEmit', ...common.split(' ')];
  for (const flags of [
    '--module nodenext typed/client.ts typed/beyond.mts typed/required.cts',
    '--module esnext --moduleResolution bundler --verbatimModuleSyntax typed/beyond.mts',
    '--module esnext --moduleResolution bundler typed/client.ts',
    '--module commonjs --moduleResolution node10 typed/client.ts',
  ]) {
    execFileSync(process.execPath, [...tsc, ...flags.split(' ')], { stdio: 'inherit' });
  }
});
