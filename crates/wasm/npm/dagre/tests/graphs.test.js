// Graphs of every kind get a valid drawing, and bad ones an error.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Graph, graphlib, layout } from 'dagre';
import oldGraphlib from 'graphlib';
import { TOLERANCE, build, distance, drawn, generated, holds } from './graphs.js';

const snapshot = (graph) => structuredClone(graphlib.json.write(graph));

function assertValid(graph) {
  const { width, height } = graph.graph();
  const page = { x: width / 2, y: height / 2, width, height };
  const leaves = graph.nodes().filter((name) => graph.children(name).length === 0).map((name) => [name, graph.node(name)]);
  const labels = graph.edges().map((edge) => [edge.name, graph.edge(edge)]).filter(([, label]) => label.width);
  for (const name of graph.nodes()) {
    const parent = graph.parent(name);
    assert.ok(holds(parent === undefined ? page : graph.node(parent), graph.node(name)), `${name} is outside`);
  }
  [...leaves, ...labels].forEach(([name, box], index, all) => {
    assert.ok(holds(page, box), `${name} is off the page`);
    for (const [other, second] of all.slice(0, index)) assert.ok(distance(box, second) > -TOLERANCE, `${name} overlaps ${other}`);
  });
  for (const edge of graph.edges()) {
    const { points } = graph.edge(edge);
    assert.ok(points.length >= 3 && points.every((point) => holds(page, point)), `${edge.name} is off the page`);
    for (const [name, point] of [[edge.v, points[0]], [edge.w, points.at(-1)]]) {
      assert.ok(Math.abs(distance(graph.node(name), point)) < TOLERANCE, `${edge.name} misses ${name}`);
    }
  }
}

test('generated graphs, laid out twice', () => {
  for (let seed = 1; seed <= 300; seed++) {
    const graph = generated(seed);
    assert.doesNotThrow(() => assertValid(layout(graph)), `seed ${seed}`);
    const first = snapshot(graph);
    assert.deepEqual(snapshot(layout(graph)), first, `seed ${seed}`);
  }
});

test('edges to, from, between and within groups', () => {
  assertValid(drawn('abcd', ['ag', 'gh', 'hd', 'gb', 'ch', 'gg'], {}, { g: 'b', h: 'c' }));
});

test('parallel edges have lines of their own', () => {
  const graph = layout(build('ab', ['ba']).setEdge('a', 'b', {}, 'one').setEdge('a', 'b', {}, 'two'));
  assert.equal(new Set(graph.edges().map((edge) => graph.edge(edge).points[1].x)).size, 3);
});

test('a B-spline through the points keeps clear of nodes', () => {
  const graph = drawn('abcdefgh', ['ab', 'bc', 'cd', 'de', 'ef', 'fg', 'gh', 'ah', 'bg']);
  for (const edge of graph.edges()) {
    const { points } = graph.edge(edge);
    for (let index = 1; index + 1 < points.length; index++) {
      const [x, y] = ['x', 'y'].map((axis) => (points[index - 1][axis] + 4 * points[index][axis] + points[index + 1][axis]) / 6);
      for (const name of graph.nodes()) assert.ok(distance(graph.node(name), { x, y }) > 5);
    }
  }
});

test('both graphlibs, directed or not, with missing labels and odd names', () => {
  for (const Class of [Graph, oldGraphlib.Graph]) {
    for (const options of [{}, { directed: false }, { compound: true, multigraph: true }]) {
      const graph = new Class(options).setPath([1, 'a b;"c"', '', 'root', '\ud800']);
      assert.equal(layout(graph), graph);
      assertValid(graph);
      assert.equal(graph.graph().height > 0, true);
    }
  }
});

test('names that every object has', () => {
  const names = ['__proto__', 'constructor', 'toString'];
  const labels = new Map(names.map((name) => [name, { width: 10, height: 10 }]));
  const [whole, edge] = [{}, {}];
  layout({ graph: () => whole, nodes: () => names, node: (name) => labels.get(name), parent() {}, edges: () => [{ v: names[0], w: names[1] }], edge: () => edge });
  assert.deepEqual(names.map((name) => labels.get(name).y), [5, 65, 5]);
});

test('an empty graph', () => {
  assert.deepEqual(layout(new Graph()).graph(), { width: 0, height: 0 });
  assert.deepEqual(layout(new Graph().setGraph({ marginx: 5 })).graph(), { marginx: 5, width: 10, height: 0 });
});

test("the caller's fields stay", () => {
  const own = { width: '40', height: 20, order: 'first', children: 3, label: 'A' };
  own.self = own;
  const graph = layout(build('b', [['ab', { label: 'text', id: 7 }]]).setNode('a', own));
  assert.equal(graph.node('a'), own);
  assert.deepEqual({ ...own }, { width: '40', height: 20, order: 'first', children: 3, label: 'A', self: own, x: 20, y: 10 });
  assert.deepEqual(Object.keys(graph.edge('a', 'b')), ['label', 'id', 'points']);
});

test('an error names the element, and leaves the graph as it was', () => {
  const cycle = [{ left: 'b', right: 'c' }, { left: 'c', right: 'b' }];
  for (const [graph, message, options] of [
    [build('a', []).setNode('b', { width: NaN }), /node "b": width is NaN/],
    [build('a', []).setNode('b', { height: -1 }), /node "b": height is -1/],
    [build('a', []).setNode('b', 'text'), /node "b": its label is a string/],
    [build('a', []).setNode('b', Object.freeze({})), /node "b": its label is frozen/],
    [build('ab', []).setEdge('a', 'b', { minlen: 'far' }, 'x'), /edge "a" -> "b" named "x": minlen is "far"/],
    [build('a', [], { nodesep: {} }), /the graph: nodesep is an object/],
    [build('a', []), /constraints\[0\]: there is no node "z"/, { constraints: [{ left: 'a', right: 'z' }] }],
    [build('abc', ['ab', 'ac']), /"b".*"c"|"c".*"b"/, { constraints: cycle }],
  ]) {
    const before = snapshot(graph);
    assert.throws(() => layout(graph, options), message);
    assert.deepEqual(snapshot(graph), before);
  }
  for (const graph of [undefined, {}, 'graph']) assert.throws(() => layout(graph), /takes a graph of graphlib/);
});
