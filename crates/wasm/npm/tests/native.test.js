// The package gives what the command line gives. TIERLINE_CLI is the path of its binary.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import process from 'node:process';
import { test } from 'node:test';
import ELK from 'elkjs';
import Full from 'elkjs/lib/full.js';
import { generated } from './graphs.js';

const [small, full] = [ELK, Full].map((Class) => new Class({ onWarning() {} }));
const graphs = [generated(1, 8), generated(2, 25), generated(3, 60), generated(4, 150)];

function native(graph, layoutOptions, ...flags) {
  const sets = Object.entries(layoutOptions).flatMap(([key, value]) => ['--set', `${key}=${value}`]);
  const options = { input: JSON.stringify(graph), encoding: 'utf8', maxBuffer: Infinity };
  return execFileSync(process.env.TIERLINE_CLI, ['layout', '-', '--quiet', ...sets, ...flags], options);
}

function assertSame(elk, graph, layoutOptions, previous) {
  if (previous) fs.writeFileSync('previous.json', JSON.stringify(previous));
  const expected = JSON.parse(native(graph, layoutOptions, ...(previous ? ['--previous', 'previous.json'] : [])));
  assert.deepEqual(elk.layoutSync(structuredClone(graph), { layoutOptions, previous }), expected);
  return expected;
}

for (const layoutOptions of [
  {},
  { direction: 'DOWN', edgeRouting: 'SPLINES', 'cycleBreaking.strategy': 'DEPTH_FIRST' },
  { edgeRouting: 'POLYLINE', 'nodePlacement.strategy': 'BRANDES_KOEPF', 'layering.strategy': 'COFFMAN_GRAHAM' },
  { 'nodePlacement.strategy': 'NETWORK_SIMPLEX', 'tierline.nesting': 'LOCAL', mergeEdges: true, randomSeed: 7 },
]) {
  test(`layered, with ${JSON.stringify(layoutOptions)}`, () => {
    for (const graph of graphs) for (const elk of [small, full]) assertSame(elk, graph, layoutOptions);
  });
}

test('every spelling of ids, sizes and edges', () => {
  const ports = [{ id: 'p', labels: [{ text: 'out' }] }, { id: 8 }];
  const inner = { edges: [{ source: 7, target: 'c', labels: [{ text: 0 }] }], id: 'g', children: [{ id: 7 }, { id: 'c' }] };
  const children = [{ ports, id: 'a', width: 100 / 3, height: '40', labels: [{ text: 'a' }] }, inner, { id: 'd', labels: null }];
  const edges = [
    { id: 1, sources: ['p'], targets: [7, 'd', 'c'], labels: [{ text: 'all' }] },
    { id: '', source: 'a', sourcePort: 8, target: 'd', junctionPoints: [{ x: 1, y: 1 }], sections: [] },
  ];
  assertSame(small, { x: 5.5, y: -1, children, edges }, {});
});

test('orthogonal', () => graphs.forEach((graph) => assertSame(full, graph, { algorithm: 'orthogonal' })));

test('route', () => {
  for (const graph of [graphs[0], graphs[1], generated(5, 30)]) {
    assertSame(full, full.layoutSync(structuredClone(graph)), { algorithm: 'route' });
  }
});

for (const layoutOptions of [{}, { 'tierline.incremental': 'RELAYOUT' }, { algorithm: 'orthogonal' }]) {
  test(`after a previous drawing, with ${JSON.stringify(layoutOptions)}`, () => {
    for (const graph of graphs.slice(0, 3)) {
      const changed = structuredClone(graph);
      changed.children.push({ id: 'new', width: 40, height: 40 });
      changed.edges.push({ id: 'to-new', sources: ['n1'], targets: ['new'] });
      assertSame(full, changed, layoutOptions, full.layoutSync(structuredClone(graph), { layoutOptions }));
    }
  });
}

test('the log tells how a previous drawing was followed', () => {
  const previous = full.layoutSync(structuredClone(graphs[0]));
  assert.equal(full.layoutSync(structuredClone(graphs[0]), { previous, logging: true }).logging.derivation, 'unchanged');
});

test('SVG', async () => {
  for (const [layoutOptions, theme] of [
    [{}, 'light'],
    [{ edgeRouting: 'SPLINES' }, 'dark'],
  ]) {
    const picture = await full.svg(await full.layout(structuredClone(graphs[1]), { layoutOptions }), { layoutOptions, theme });
    assert.equal(picture, native(graphs[1], layoutOptions, '--to', 'svg', '--theme', theme));
  }
});
