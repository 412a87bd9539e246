// Each attribute of dagre has its effect and its default. Where numbers are exact, they are what dagre 3.1.4 gives.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { layout } from 'dagre';
import { build, distance, drawn } from './graphs.js';

const at = ({ x, y }) => [x, y];
const size = ({ width, height }) => [width, height];
const each = (graph, names, field) => [...names].map((name) => graph.node(name)[field]);

test('the defaults', () => {
  const graph = drawn('abc', ['ab']);
  assert.deepEqual(graph.graph(), { width: 130, height: 90 });
  assert.deepEqual(graph.node('b'), { width: 40, height: 20, x: 20, y: 80, rank: 2, order: 0 });
  assert.deepEqual(graph.node('c'), { width: 40, height: 20, x: 110, y: 10, rank: 0, order: 1 });
  assert.deepEqual(graph.edge('a', 'b'), { points: [20, 45, 70].map((y) => ({ x: 20, y })) });
});

test('rankdir, in any case', () => {
  for (const [rankdir, a, b] of [['TB', [20, 10], [20, 80]], ['bt', [20, 80], [20, 10]], ['Lr', [20, 10], [110, 10]], ['RL', [110, 10], [20, 10]]]) {
    const graph = drawn('ab', ['ab'], { rankDir: rankdir });
    assert.deepEqual([at(graph.node('a')), at(graph.node('b'))], [a, b], rankdir);
  }
});

test('spacings and margins', () => {
  const graph = drawn('abc', ['ab'], { nodeSep: '10', ranksep: 100, marginx: 5, marginy: 7, edgesep: undefined, align: null });
  assert.deepEqual([at(graph.node('b')), at(graph.node('c')), size(graph.graph())], [[25, 137], [75, 17], [100, 154]]);
  const width = (edgesep) => drawn('abcd', ['ab', 'bc', 'cd', 'ac', 'ad'], { edgesep }).graph().width;
  assert.ok(width(100) > width(20) && width(20) === width(undefined));
});

test('align', () => {
  const over = (align, edges) => {
    const graph = drawn('abcd', edges, { align });
    return each(graph, 'bcd', 'x').sort((a, b) => a - b).indexOf(graph.node('a').x);
  };
  const alignments = [undefined, 'UL', 'UR', 'DL', 'DR'];
  assert.deepEqual(alignments.map((align) => over(align, ['ab', 'ac', 'ad'])), [1, 0, 2, 1, 1]);
  assert.deepEqual(alignments.map((align) => over(align, ['ba', 'ca', 'da'])), [1, 1, 1, 0, 2]);
});

test('rankalign', () => {
  for (const [attributes, expected] of [[{}, 50], [{ rankalign: 'top' }, 10], [{ rankalign: 'bottom' }, 90], [{ rankalign: 'top', rankdir: 'BT' }, 90]]) {
    const graph = layout(build('a', [], attributes).setNode('b', { width: 100, height: 100 }));
    assert.deepEqual([graph.node('a').y, ...each(graph, 'ab', 'rank')], [expected, 0, 0]);
  }
});

test('ranker', () => {
  const rank = (ranker) => drawn('abcd', ['ab', 'bc', 'ad'], { ranker }).node('d').rank;
  assert.deepEqual([undefined, 'network-simplex', 'tight-tree', 'longest-path'].map(rank), [2, 2, 2, 4]);
});

test('acyclicer', () => {
  const ranks = (acyclicer) => each(drawn('abc', [['ab', { weight: 5 }], 'bc', ['ca', { weight: 5 }]], { acyclicer }), 'abc', 'rank');
  assert.deepEqual([ranks(undefined), ranks('greedy')], [[0, 2, 4], [2, 4, 0]]);
});

test('minlen', () => {
  const rank = (minlen) => drawn('abcde', ['ab', 'bc', 'cd', ['ae', { minlen }]]).node('e').rank;
  assert.deepEqual([0, 1, 2, 3].map(rank), [0, 2, 4, 6]);
});

test('weight', () => {
  const rank = (above, below) => drawn('abcdx', ['ab', 'bc', 'cd', ['ax', { weight: above }], ['xd', { weight: below }]]).node('x').rank;
  assert.deepEqual([rank(2, 1), rank(1, 2), rank(0.2, 0.1), rank(0, 1), rank(1, 1e12)], [2, 4, 2, 4, 4]);
  const graph = drawn('abc', ['ab', ['ac', { weight: 4 }]]);
  assert.equal(graph.node('a').x, graph.node('c').x);
});

test('a label has the room and the place that dagre gives it', () => {
  for (const [rankdir, centre, whole] of [['TB', [45, 50], [60, 100]], ['LR', [80, 25], [160, 30]]]) {
    const graph = drawn('ab', [['ab', { width: 30, height: 10 }]], { rankdir });
    assert.deepEqual([at(graph.edge('a', 'b')), size(graph.graph())], [centre, whole]);
  }
});

test('each label has its own side and offset', () => {
  const places = [['l', 10, -20], ['c', 10, 0], ['r', 5, 15], ['R', 30, 40], ['l', 0, -10]];
  for (const [rankdir, axis] of [['TB', 'x'], ['BT', 'x'], ['LR', 'y'], ['RL', 'y']]) {
    for (const chosen of [places, places.slice(0, 2), places.slice(0, 4)]) {
      const edges = chosen.map(([labelpos, labeloffset], index) => ['abcdef'.slice(index, index + 2), { width: 20, height: 20, labelpos, labeloffset }]);
      drawn('abcdef', edges, { rankdir });
      assert.deepEqual(edges.map(([, label]) => label[axis] - label.points[0][axis]), chosen.map((place) => place[2]), rankdir);
    }
  }
});

test('a group hugs its content, whatever size it had', () => {
  const graph = build('ab', ['ab'], {}, { g: 'a' }).setNode('g', { width: 300, height: 300 });
  assert.deepEqual(layout(graph).node('g'), { x: 55, y: 35, width: 110, height: 70 });
});

test('a group has a direction and spacings of its own', () => {
  const graph = layout(build('abc', ['ab', 'cg'], {}, { g: 'ab' }).setNode('g', { rankdir: 'LR', ranksep: 80 }));
  assert.equal(graph.node('a').y, graph.node('b').y);
  assert.equal(distance(graph.node('a'), graph.node('b')), 80);
  assert.ok(graph.node('c').y < graph.node('g').y);
});

test('constraints, and the order of the graph', () => {
  const constraints = [{ left: 'd', right: 'b' }, { left: 'b', right: 'c' }];
  assert.deepEqual(each(layout(build('abcd', ['ab', 'ac', 'ad']), { constraints }), 'bcd', 'order'), [1, 2, 0]);
  const crossed = layout(build('abcd', ['ad', 'bc']), { disableOptimalOrderHeuristic: true });
  assert.deepEqual(each(crossed, 'abcd', 'order'), [0, 1, 0, 1]);
});

test('what is ignored warns once', (context) => {
  const { mock } = context.mock.method(console, 'warn', () => {});
  const options = { customOrder() {}, useDynamic: true, corePath: ['a'], nodesep: 5, constraints: [{ left: 'a', right: 'b' }] };
  for (let round = 0; round < 2; round++) layout(build('ab', ['ab'], { rankdir: 'up' }, { g: 'a' }), options);
  const expected = [/rankdir is "up"/, /customOrder/, /useDynamic/, /corePath/, /nodesep/, /"a" and "b"/];
  assert.equal(mock.callCount(), expected.length);
  expected.forEach((pattern, index) => assert.match(mock.calls[index].arguments[0], pattern));
});

test('debugTiming', (context) => {
  const { mock } = context.mock.method(console, 'log', () => {});
  layout(build('a', []), { debugTiming: true });
  assert.match(mock.calls[0].arguments[0], /^layout took \d+ ms$/);
});
