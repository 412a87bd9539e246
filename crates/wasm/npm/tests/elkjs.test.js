// What clients of elkjs count on: its algorithms, its tolerance, and its protocol between the API and a worker.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import ELK from 'elkjs';
import Api from 'elkjs/lib/elk-api.js';
import { Worker as LocalWorker } from 'elkjs/lib/elk-worker.js';
import Full from 'elkjs/lib/full.js';
import { pair } from './graphs.js';

const ALGORITHMS = 'layered mrtree radial stress force rectpacking box disco fixed random sporeOverlap sporeCompaction'.split(' ');

function wheel(algorithm) {
  const children = [0, 1, 2, 3, 4, 5, 6].map((at) => ({ id: `n${at}`, x: 90 * at, y: (70 * at * at) % 200, width: 30 + 5 * at, height: 30 }));
  const edges = children.slice(1).map(({ id }, at) => ({ id: `e${at}`, sources: [`n${at >> 1}`], targets: [id] }));
  return { id: 'root', layoutOptions: { algorithm }, children, edges: [...edges, { id: 'back', sources: ['n6'], targets: ['n0'] }] };
}

test('the default entry point has every algorithm of elkjs', async () => {
  const known = await new ELK().knownLayoutAlgorithms();
  assert.deepEqual(known.map(({ id }) => id), ALGORITHMS.map((name) => `org.eclipse.elk.${name}`));
  for (const algorithm of ALGORITHMS) {
    const result = await new ELK({ onWarning: assert.fail }).layout(wheel(algorithm));
    assert.equal(new Set(result.children.map(({ x, y }) => `${x},${y}`)).size, 7, algorithm);
    assert.deepEqual(result, await new Full().layout(wheel(algorithm)));
  }
});

test('an API opens with register, and sends nothing undefined', async () => {
  const [worker, sent] = [new LocalWorker(), []];
  const post = worker.postMessage.bind(worker);
  worker.postMessage = (message) => {
    sent.push(structuredClone(message));
    post(message);
  };
  await new Api({ workerFactory: () => worker }).layout(pair());
  assert.deepEqual(sent.map(({ cmd, id }) => [cmd, id]), [['register', 0], ['layout', 1]]);
  assert.ok(sent[0].algorithms.includes('mrtree'));
  assert.deepEqual([sent[1].layoutOptions, sent[1].options], [{}, { logging: false, measureExecutionTime: false }]);
});

test('doubtful input is laid out with a warning', () => {
  const [graph, warnings] = [pair(), []];
  Object.assign(graph.children[0], { x: NaN, labels: ['text'] });
  graph.edges.push({ ...graph.edges[0] });
  new ELK({ onWarning: (warning) => warnings.push(warning) }).layoutSync(graph);
  assert.deepEqual([graph.children[0].x, graph.children[0].labels, warnings.length], [12, ['text'], 3]);
});

test('noLayout, coordinates from the root, and given routes reach the objects of the caller', () => {
  const note = { id: 'note', x: 500, layoutOptions: { noLayout: 'true' } };
  const graph = { id: 'top', children: [{ ...note }, pair()] };
  new ELK().layoutSync(graph, { layoutOptions: { 'json.shapeCoords': 'ROOT', 'json.edgeCoords': 'ROOT' } });
  const { children: [a], edges: [edge] } = graph.children[1];
  assert.deepEqual([graph.children[0], a.x, edge.sections[0].startPoint.x, 'container' in edge], [note, 24, 24 + a.width, false]);

  const drawn = new ELK().layoutSync(pair());
  drawn.edges[0].sections[0].bendPoints = [{ x: 50, y: 5 }];
  const kept = new ELK().layoutSync(structuredClone(drawn), { layoutOptions: { algorithm: 'fixed' } });
  assert.deepEqual([kept.children, kept.edges], [drawn.children, drawn.edges]);
});
