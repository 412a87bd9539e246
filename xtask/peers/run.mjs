// Lays out the graphs of a JSON array on standard input with elkjs or dagre, and prints an array of answers.
// Usage: node run.mjs elkjs|dagre FOLDER, where FOLDER/node_modules holds the engine.
import { createRequire } from 'node:module';
import path from 'node:path';
import process from 'node:process';
import { performance } from 'node:perf_hooks';
import { text } from 'node:stream/consumers';

/** @typedef {{ parent: number | null, width: number, height: number }} PlainNode The first is the root. */
/** @typedef {{ rankdir: string, nodes: PlainNode[], edges: [number, number][] }} PlainGraph */
/** @typedef {{ x: number, y: number }} Point */

/** Tierline's default spacing and padding. */
const SPACING = 20;
const PADDING = 12;

/** The smallest graphs, up to this share of all, are laid out before any is timed, so that the engine is compiled. */
const WARM_UP_SHARE = 1 / 3;

const [engine = '', folder = ''] = process.argv.slice(2);
const load = createRequire(path.resolve(folder, 'index.js'));

/** @typedef {(json: string) => () => Promise<object>} Engine Reads a graph, and returns the work that is timed. */

/** @returns {Engine} */
function elkjs() {
  const elk = new (load('elkjs/lib/elk.bundled.js'))();
  // By default elkjs refuses edges across the borders of groups.
  const acrossGroups = { layoutOptions: { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' } };
  return (json) => {
    const graph = JSON.parse(json);
    const options = hasEdgeAcross(graph) ? acrossGroups : {};
    return () => elk.layout(graph, options);
  };
}

/**
 * @typedef {{ id: string, children?: ElkNode[], ports?: { id: string }[], edges?: ElkEdge[] }} ElkNode
 * @typedef {{ sources?: string[], targets?: string[], source?: string, target?: string }} ElkEdge
 * @param {ElkNode} node
 * @returns {boolean} whether an edge in it has an end that is neither its own nor a child's
 */
function hasEdgeAcross(node) {
  const near = new Set([node, ...(node.children ?? [])].flatMap(({ id, ports }) => [id, ...(ports ?? []).map((port) => port.id)]));
  const ends = (node.edges ?? []).flatMap((edge) => [...(edge.sources ?? [edge.source]), ...(edge.targets ?? [edge.target])]);
  return ends.some((end) => !near.has(end ?? '')) || (node.children ?? []).some(hasEdgeAcross);
}

/** @returns {Engine} */
function dagre() {
  const { graphlib, layout } = load('@dagrejs/dagre');
  return (json) => async () => {
    /** @type {PlainGraph} */
    const { rankdir, nodes, edges } = JSON.parse(json);
    const graph = new graphlib.Graph({ compound: true, multigraph: true });
    graph.setGraph({ rankdir, nodesep: SPACING, ranksep: SPACING, edgesep: SPACING / 2, marginx: PADDING, marginy: PADDING });
    nodes.forEach(({ parent, width, height }, index) => {
      if (index > 0) graph.setNode(`n${index}`, { width, height });
      if (parent) graph.setParent(`n${index}`, `n${parent}`);
    });
    edges.forEach(([source, target], index) => graph.setEdge(`n${source}`, `n${target}`, {}, `e${index}`));
    layout(graph);
    const boxes = nodes.map((_, index) => {
      const { x, y, width, height } = index > 0 ? graph.node(`n${index}`) : graph.graph();
      return index > 0 ? [x - width / 2, y - height / 2, width, height] : [0, 0, width, height];
    });
    /** @type {Point[][]} */
    const routes = edges.map(([source, target], index) => graph.edge(`n${source}`, `n${target}`, `e${index}`).points);
    return [boxes, routes.map((route) => route.map(({ x, y }) => [x, y]))];
  };
}

const prepare = engine === 'elkjs' ? elkjs() : dagre();

/**
 * @param {string} json
 * @returns {Promise<{ result: object, milliseconds: number } | { error: string }>}
 */
async function answer(json) {
  try {
    const layOut = prepare(json);
    const start = performance.now();
    return { result: await layOut(), milliseconds: performance.now() - start };
  } catch (error) {
    return { error: String(error) };
  }
}

const graphs = /** @type {object[]} */ (JSON.parse(await text(process.stdin))).map((graph) => JSON.stringify(graph));
const bySize = [...graphs].sort((a, b) => a.length - b.length);
for (const json of bySize.slice(0, Math.ceil(graphs.length * WARM_UP_SHARE))) await answer(json);
const answers = [];
for (const json of graphs) answers.push(await answer(json));
process.stdout.write(JSON.stringify(answers));
