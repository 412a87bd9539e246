// The entry points and exports of release 0.1.0. Frozen: this file must pass unchanged for ever.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';

const require = createRequire(import.meta.url);
const read = (name) => fs.readFileSync(require.resolve(`elkjs/${name}`), 'utf8');

const BUNDLES = ['/lib/elk.bundled.js', '/lib/elk.bundled.mjs', '/lib/full.js', '/lib/full.mjs'];
const WITH_ENGINE = ['', '/lib/main.js', ...BUNDLES];
const WITHOUT_ENGINE = ['/lib/elk-api.js', '/lib/elk-api.mjs'];
const WORKERS = ['/lib/elk-worker.js', '/lib/elk-worker.min.js', '/lib/full-worker.js'];
const LISTS = ['knownLayoutOptions', 'knownLayoutAlgorithms', 'knownLayoutCategories'];
const METHODS = ['layout', 'layoutSync', 'svg', 'svgSync', 'terminateWorker', ...LISTS];
const TYPES = `LayoutOptions ElkPoint ElkGraphElement ElkShape ElkNode ElkPort ElkLabel ElkEdge ElkPrimitiveEdge
  ElkExtendedEdge ElkEdgeSection ElkLayoutArguments SvgArguments ElkCommonDescription ElkLayoutOptionDescription
  ElkLayoutAlgorithmDescription ElkLayoutCategoryDescription LaidOut ELK Tierline ELKConstructorArguments
  Constructor`.split(/\s+/);

const graph = () => ({
  id: 'g',
  children: ['a', 'b'].map((id) => ({ id, width: 30, height: 30 })),
  edges: [{ id: 'e', sources: ['a'], targets: ['b'] }],
});

function assertDrawn({ children, edges: [edge] }) {
  const [{ startPoint, endPoint }] = edge.sections;
  assert.ok([...children, startPoint, endPoint].every(({ x, y }) => Number.isFinite(x) && Number.isFinite(y)));
  assert.equal(edge.container, 'g');
}

/** The class of an entry point, by each way of loading it. */
async function classes(entry) {
  const imported = (await import(`elkjs${entry}`)).default;
  if (entry.endsWith('.mjs')) return [imported];
  const required = require(`elkjs${entry}`);
  return [imported, required, required.default, require(`elkjs${entry.replace(/\.js$/, '')}`)];
}

test('the released entry points have the released methods', async () => {
  for (const entry of WITH_ENGINE) {
    for (const ELK of await classes(entry)) {
      const elk = new ELK({ defaultLayoutOptions: { 'elk.direction': 'DOWN' }, algorithms: ['layered'] });
      for (const method of METHODS) assert.equal(typeof elk[method], 'function', `${entry}: ${method}`);
      for (const list of LISTS) assert.ok((await elk[list]()).length > 0, `${entry}: ${list}`);
      assertDrawn(await elk.layout(graph()));
      assertDrawn(elk.layoutSync(graph()));
    }
  }
});

test('the released workers serve the released API', async () => {
  for (const worker of WORKERS) {
    const { Worker } = await import(`elkjs${worker}`);
    assert.equal(require(`elkjs${worker}`).Worker, Worker);
    for (const entry of WITHOUT_ENGINE) {
      for (const ELK of await classes(entry)) {
        const elk = new ELK({ workerUrl: worker, workerFactory: (url) => new Worker(url) });
        assertDrawn(await elk.layout(graph()));
        elk.terminateWorker();
      }
    }
  }
});

test('the released arguments are taken', async () => {
  const warnings = [];
  const elk = new (require('elkjs/lib/full.js'))({ onWarning: (warning) => warnings.push(warning) });
  const options = { layoutOptions: { nonsense: '1' }, logging: true, measureExecutionTime: true };
  const previous = await elk.layout(graph(), options);
  assert.deepEqual([warnings.length, previous.logging.logs.length], [1, 1]);
  assert.equal(typeof previous.logging.executionTime, 'number');
  assertDrawn(await elk.layout(graph(), { previous }));
  for (const algorithm of ['layered', 'orthogonal', 'route']) {
    assertDrawn(await elk.layout(previous, { layoutOptions: { 'elk.algorithm': algorithm } }));
  }
  assert.match(await elk.svg(previous, { theme: 'dark', layoutOptions: {} }), /tierline-dark/);
  assert.match(elk.svgSync(previous, { theme: 'light' }), /tierline-light/);
});

test('the released types are declared', () => {
  assert.ok(read(JSON.parse(read('package.json')).types));
  for (const name of ['main', 'elk-api', 'elk.bundled', 'full', 'elk-worker', 'elk-worker.min', 'full-worker']) {
    assert.ok(read(`lib/${name}.d.ts`));
  }
  for (const name of ['elk-api.d.ts', 'elk-api.d.mts', 'elk.bundled.d.mts', 'full.d.mts']) {
    for (const type of TYPES) assert.match(read(`lib/${name}`), new RegExp(`\\b${type}\\b`), `${name}: ${type}`);
  }
});
