// Measures tierline-dagre against dagre in one process: node compare.js PACKAGE DAGRE FILE...
// PACKAGE and DAGRE are the folders of the installed packages, and each FILE is a flat graph in ELK JSON. Both run with
// their defaults. Each first lays out the smallest third of the files, untimed. Only `layout` is timed.

import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import process from 'node:process';

/** @typedef {typeof import('../types/dagre.js')} Dagre */
/** @typedef {import('../types/dagre.js').Graph} Graph */
/** @typedef {import('../types/dagre.js').Point} Point */
/** @typedef {{ children: { id: string, width: number, height: number }[], edges: { sources: string[], targets: string[] }[] }} Input */

const PASSES = 3;

const [ours, theirs, ...files] = process.argv.slice(2);
/** @type {Input[]} */
const inputs = files.map((file) => JSON.parse(fs.readFileSync(file, 'utf8')));
const smallest = [...inputs].sort((a, b) => a.edges.length - b.edges.length).slice(0, Math.ceil(inputs.length / 3));

/** @param {number[]} numbers */
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** @param {Dagre} dagre @param {Input} input */
function layOut(dagre, { children, edges }) {
  const graph = new dagre.Graph({ multigraph: true }).setGraph({});
  for (const { id, width, height } of children) graph.setNode(id, { width, height });
  edges.forEach(({ sources, targets }, index) => graph.setEdge(sources[0], targets[0], {}, String(index)));
  const start = performance.now();
  dagre.layout(graph);
  return { graph, time: performance.now() - start };
}

/** @param {Point[]} line @param {Point} point */
const isLeft = ([a, b], point) => (b.x - a.x) * (point.y - a.y) > (b.y - a.y) * (point.x - a.x);

/** Counts where lines cross, apart from at an end that they share. @param {Point[][]} lines */
function crossings(lines) {
  const pieces = lines.flatMap((line, owner) => {
    // Each line moves a hair of its own, so that none passes through a bend of another.
    const moved = line.map(({ x, y }) => ({ x: x + 1e-4 * Math.sin(owner), y: y + 1e-4 * Math.cos(owner) }));
    for (const [end, next] of [[0, 1], [line.length - 1, line.length - 2]]) {
      moved[end] = { x: moved[end].x + (line[next].x - line[end].x) / 100, y: moved[end].y + (line[next].y - line[end].y) / 100 };
    }
    return moved.slice(1).map((point, index) => ({ owner, ends: [moved[index], point] }));
  });
  /** @param {Point[]} line @param {Point[]} ends */
  const parts = (line, ends) => isLeft(line, ends[0]) !== isLeft(line, ends[1]);
  return sum(pieces.map((a) => pieces.filter((b) => a.owner < b.owner && parts(a.ends, b.ends) && parts(b.ends, a.ends)).length));
}

/** @param {string} folder */
function measure(folder) {
  const start = performance.now();
  const require = createRequire(import.meta.url);
  /** @type {Dagre} */
  const dagre = require(path.resolve(folder));
  layOut(dagre, smallest[0]);
  const load = performance.now() - start;
  for (const input of smallest) layOut(dagre, input);
  const passes = Array.from({ length: PASSES }, () => inputs.map((input) => layOut(dagre, input)));
  /** @param {(graph: Graph) => number} figure */
  const total = (figure) => sum(passes[0].map(({ graph }) => figure(graph)));
  return {
    times: passes[PASSES - 1].map(({ time }) => time),
    figures: {
      'load and first graph, ms': load,
      ...Object.fromEntries(passes.map((pass, index) => [`pass ${index + 1}, ms`, sum(pass.map(({ time }) => time))])),
      'crossings of points': total((graph) => crossings(graph.edges().map((edge) => graph.edge(edge).points))),
      'crossings of straight lines': total((graph) => crossings(graph.edges().map(({ v, w }) => [graph.node(v), graph.node(w)]))),
      'area, geometric mean': Math.exp(total((graph) => Math.log(graph.graph().width * graph.graph().height)) / inputs.length),
    },
  };
}

const [tierline, dagre] = [measure(ours), measure(theirs)];
Object.entries(tierline.figures).forEach(([name, a], index) => {
  const b = Object.values(dagre.figures)[index];
  console.log(`${name}: Tierline ${a.toFixed(0)}, dagre ${b.toFixed(0)}, ratio ${(a / b).toFixed(3)}`);
});
const speedups = tierline.times.map((time, index) => dagre.times[index] / time).sort((a, b) => a - b);
console.log(`times as fast on a graph in the last pass: least ${speedups[0].toFixed(1)}, median ${speedups[speedups.length >> 1].toFixed(1)}`);
