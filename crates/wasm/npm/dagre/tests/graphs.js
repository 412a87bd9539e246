// Graphs for the tests, and measures of their drawings.

import { Graph, layout } from 'dagre';

/**
 * Each letter of `nodes` is a node of 40 by 20. An edge is two letters, or those and a label.
 * `groups` has the children of each group as letters.
 */
export function build(nodes, edges, attributes = {}, groups = {}) {
  const graph = new Graph({ compound: true, multigraph: true }).setGraph(attributes);
  for (const name of nodes) graph.setNode(name, { width: 40, height: 20 });
  for (const [group, children] of Object.entries(groups)) for (const child of children) graph.setParent(child, group);
  for (const edge of edges) {
    const [[v, w], label] = Array.isArray(edge) ? edge : [edge, {}];
    graph.setEdge(v, w, label);
  }
  return graph;
}

export const drawn = (...what) => layout(build(...what));

/** A graph with a random choice of every attribute, and with groups, edges at groups, cycles and loops. */
export function generated(seed) {
  const random = (limit) => (seed = (seed * 48271 + 11) % 0x7fffffff) % limit;
  const pick = (...values) => values[random(values.length)];
  const graph = new Graph({ compound: true, multigraph: true }).setGraph({
    rankdir: pick('TB', 'BT', 'LR', 'RL'),
    align: pick(undefined, undefined, 'UL', 'UR', 'DL', 'DR'),
    ranker: pick(undefined, undefined, 'longest-path'),
    acyclicer: pick(undefined, 'greedy'),
    rankalign: pick(undefined, undefined, 'top', 'bottom'),
    nodesep: pick(undefined, 0, 15),
    ranksep: pick(undefined, 0, 90),
    edgesep: pick(undefined, 0, 35),
    marginx: pick(0, 12),
  });
  const [count, groups] = [2 + random(20), []];
  for (let index = 0; index < count; index++) {
    const isGroup = random(7) === 0;
    graph.setNode(index, { width: 10 + random(80), height: 10 + random(40), rankdir: pick(undefined, undefined, 'LR') });
    if (groups.length > 0 && random(2) === 0) graph.setParent(index, pick(...groups));
    if (isGroup) groups.push(index);
  }
  for (let index = 0; index < 1.3 * count; index++) {
    const text = random(4) === 0 && { width: 10 + random(50), height: 12, labelpos: pick('l', 'c', 'r'), labeloffset: pick(0, 10, 25) };
    const label = { ...text, weight: pick(1, 1, 0, 0.5, 1e9), minlen: random(12) === 0 ? random(4) : 1 };
    graph.setEdge(random(count), random(count), label, `e${index}`);
  }
  return graph;
}

/** The engine's coordinates are exact to a hundredth. */
export const TOLERANCE = 0.05;

/** How far apart two boxes are, which is negative if they overlap. A point is a box without a size. */
export function distance(a, b) {
  const along = (axis, size) => Math.abs(a[axis] - b[axis]) - ((a[size] ?? 0) + (b[size] ?? 0)) / 2;
  return Math.max(along('x', 'width'), along('y', 'height'));
}

export function holds(outer, inner) {
  const along = (axis, size) => Math.abs(outer[axis] - inner[axis]) <= (outer[size] - (inner[size] ?? 0)) / 2 + TOLERANCE;
  return along('x', 'width') && along('y', 'height');
}
