// Builds the ELK graph that stands for a graph of dagre.

import { labelBox, usualPlace } from './labels.js';
import { edgeOptions, leafOptions, parentOptions, rootOptions } from './options.js';
import { orderOptions } from './order.js';

/** @typedef {import('../extract.js').Element} Element */
/** @typedef {ReturnType<typeof toElk>} Translation */

/**
 * The graph, and what in it stands for each node, edge and label of the model.
 * @param {import('./read.js').Model} model
 * @param {Record<string, unknown>} given The second argument of `layout`.
 */
export function toElk(model, given) {
  const [place, order] = [usualPlace(model.edges), orderOptions(model, given)];
  /** @param {import('./read.js').Node} node @returns {Element} */
  const parent = (node) => ({ id: node.id, layoutOptions: { ...parentOptions(model, node, place), ...order.get(node) }, children: [] });
  /** @param {import('./read.js').Node} node @returns {Element} */
  const leaf = ({ id, attributes, flow }) => ({
    id,
    width: attributes.number('width', 0),
    height: attributes.number('height', 0),
    layoutOptions: leafOptions(model, flow),
  });

  const graph = parent(model.root);
  Object.assign(graph.layoutOptions, rootOptions(model));
  const boxes = new Map([[model.root, graph]]);
  const nodes = model.nodes.map((node) => {
    const box = node.children.length > 0 ? parent(node) : leaf(node);
    boxes.set(node, box);
    boxes.get(node.parent ?? model.root)?.children.push(box);
    return box;
  });

  const [labels, options] = [model.edges.map((edge) => labelBox(edge, place)), edgeOptions(model)];
  /** @type {Element[]} */
  const edges = model.edges.map(({ source, target }, index) => ({
    id: `e${index}`,
    source: source.id,
    target: target.id,
    layoutOptions: options[index],
    labels: labels[index] && [labels[index].box],
  }));
  graph.edges = edges;
  return { graph, nodes, edges, labels };
}

/** Puts the caller's names in place of the ids in a message of the engine. @param {import('./read.js').Model} model @param {string} message */
export function withNames({ byName, edges }, message) {
  const names = [...byName.keys()];
  return message
    .replace(/"n(\d+)"/g, (_, index) => `"${names[index]}"`)
    .replace(/(?:edge )?"e(\d+)"/g, (_, index) => edges[index].attributes.owner());
}
