// Reads a graphlib graph into plain records with dagre's defaults. It uses only methods that every graphlib has.

import { kindOf } from '../extract.js';
import { Attributes } from './attributes.js';

/** @typedef {import('../../types/dagre.js').AnyGraph} AnyGraph */
/** @typedef {'DOWN' | 'UP' | 'RIGHT' | 'LEFT'} Direction */
/**
 * What the graph states for its content, and a group may state otherwise.
 * @typedef {{ direction: Direction, alignment?: string, nodesep: number, ranksep: number }} Flow
 */
/**
 * A node, a group, or the graph itself. Its `id` is the engine's name for it, which is safe in lists of ids.
 * @typedef {object} Node
 * @property {string} name
 * @property {string} id
 * @property {Attributes} attributes
 * @property {Node | undefined} parent
 * @property {Node[]} children
 * @property {Flow} flow Among its children.
 */
/** @typedef {ReturnType<typeof readEdge>} Edge */
/** @typedef {ReturnType<typeof read>} Model */

/** @type {Record<string, Direction>} */
const DIRECTIONS = { tb: 'DOWN', td: 'DOWN', bt: 'UP', lr: 'RIGHT', rl: 'LEFT' };
const ALIGNMENTS = { ul: 'LEFTDOWN', ur: 'LEFTUP', dl: 'RIGHTDOWN', dr: 'RIGHTUP' };
const ACYCLICERS = { greedy: 'GREEDY', dfs: 'DEPTH_FIRST' };
/** A tight tree is where network simplex starts, and dagre offers it only to save time. */
const RANKERS = { 'network-simplex': 'NETWORK_SIMPLEX', 'tight-tree': 'NETWORK_SIMPLEX', 'longest-path': 'LONGEST_PATH' };
/** Which point of a node lies on the line of its rank, from its start at -1 to its end at 1. */
const RANK_ALIGNMENTS = { top: -1, center: 0, bottom: 1 };
/** The side of the edge that a label is on, where x or y grows toward 1. */
const LABEL_SIDES = { l: -1, c: 0, r: 1 };

/** @type {Flow} */
const DEFAULT_FLOW = { direction: 'DOWN', nodesep: 50, ranksep: 50 };
/** The engine's limit. */
const MAX_MINLEN = 1000;

/** @param {Flow} flow */
export const isVertical = ({ direction }) => direction === 'DOWN' || direction === 'UP';

/** @param {AnyGraph} graph */
export function read(graph) {
  if (typeof graph?.nodes !== 'function' || typeof graph.edges !== 'function' || typeof graph.graph !== 'function') {
    throw new TypeError(`layout takes a graph of graphlib, but got ${kindOf(graph)}`);
  }
  const attributes = new Attributes(graph.graph(), () => 'the graph');
  /** @type {Node} */
  const root = { name: '', id: 'root', attributes, parent: undefined, children: [], flow: readFlow(attributes, DEFAULT_FLOW) };
  const byName = readNodes(graph, root);
  // Parents come before their children.
  const nodes = [...root.children];
  for (const node of nodes) {
    const { flow } = node.parent ?? root;
    node.flow = node.children.length > 0 ? readFlow(node.attributes, flow) : flow;
    for (const child of node.children) nodes.push(child);
  }
  return {
    root,
    nodes,
    byName,
    edges: graph.edges().map((key) => readEdge(graph, key, byName)),
    edgesep: attributes.number('edgesep', 20),
    marginx: attributes.number('marginx', 0),
    marginy: attributes.number('marginy', 0),
    cycleBreaking: attributes.choice('acyclicer', ACYCLICERS) ?? ACYCLICERS.dfs,
    layering: attributes.choice('ranker', RANKERS) ?? RANKERS['network-simplex'],
    rankAlignment: attributes.choice('rankalign', RANK_ALIGNMENTS) ?? 0,
  };
}

/** @param {Attributes} attributes @param {Flow} outer @returns {Flow} */
function readFlow(attributes, outer) {
  return {
    direction: attributes.choice('rankdir', DIRECTIONS) ?? outer.direction,
    alignment: attributes.choice('align', ALIGNMENTS) ?? outer.alignment,
    nodesep: attributes.number('nodesep', outer.nodesep),
    ranksep: attributes.number('ranksep', outer.ranksep),
  };
}

/** @param {AnyGraph} graph @param {Node} root */
function readNodes(graph, root) {
  /** @type {Map<string, Node>} */
  const byName = new Map();
  for (const name of graph.nodes()) {
    const attributes = new Attributes(graph.node(name), () => `node "${name}"`);
    byName.set(name, { name, id: `n${byName.size}`, attributes, parent: root, children: [], flow: root.flow });
  }
  for (const node of byName.values()) {
    const name = graph.parent(node.name);
    node.parent = name === undefined ? root : find(byName, name, node.attributes);
    node.parent.children.push(node);
  }
  return byName;
}

/** @param {AnyGraph} graph @param {import('../../types/dagre.js').Edge} key @param {Map<string, Node>} byName */
function readEdge(graph, key, byName) {
  const owner = () => `edge "${key.v}" -> "${key.w}"${key.name === undefined ? '' : ` named "${key.name}"`}`;
  const attributes = new Attributes(graph.edge(key), owner);
  const [width, height] = [attributes.number('width', 0), attributes.number('height', 0)];
  const label = width > 0 || height > 0 ? { width, height, ...readLabelPlace(attributes) } : undefined;
  return {
    key,
    attributes,
    source: find(byName, key.v, attributes),
    target: find(byName, key.w, attributes),
    minlen: Math.ceil(attributes.number('minlen', 1, 0, MAX_MINLEN)),
    weight: attributes.number('weight', 1, 0, Number.MAX_VALUE),
    label,
  };
}

/** @param {Attributes} attributes */
function readLabelPlace(attributes) {
  return { side: attributes.choice('labelpos', LABEL_SIDES) ?? LABEL_SIDES.r, offset: attributes.number('labeloffset', 10) };
}

/** @param {Map<string, Node>} byName @param {string} name @param {Attributes} user */
function find(byName, name, user) {
  const node = byName.get(String(name));
  if (!node) throw new Error(`${user.owner()}: the graph does not list the node "${name}"`);
  return node;
}
