// Copies a finished layout into the labels of the caller's graph, where dagre puts it.

import { clearance } from './options.js';
import { points } from './points.js';
import { isVertical } from './read.js';

/** @typedef {import('./read.js').Model} Model */
/** @typedef {import('../extract.js').Element} Element */

/** A B-spline strays from a corner by a third of the reach at most, and this leaves it half of the room to a node. */
const REACH_PER_CLEARANCE = 1.5;
const LEAST_REACH = 5;

/** The labels whose `rank` and `order` are from a layout. In others they are the caller's own. @type {WeakSet<object>} */
const ranked = new WeakSet();

/**
 * @param {import('./read.js').AnyGraph} graph
 * @param {Model} model
 * @param {import('./to-elk.js').Translation} drawn
 */
export function write(graph, model, drawn) {
  const own = model.root.attributes.label;
  // The engine gives even an empty drawing a size.
  [own.width, own.height] = model.nodes.length > 0 ? [drawn.graph.width, drawn.graph.height] : [2 * model.marginx, 2 * model.marginy];
  if (graph.graph() !== own) graph.setGraph(own);

  model.nodes.forEach(({ name, children, attributes: { label } }, index) => {
    const { x, y, width, height } = drawn.nodes[index];
    label.x = x + width / 2;
    label.y = y + height / 2;
    if (children.length > 0) Object.assign(label, { width, height });
    if (graph.node(name) !== label) graph.setNode(name, label);
  });
  writeRanks(model, drawn.nodes);

  const reach = Math.max(REACH_PER_CLEARANCE * clearance(model, model.root.flow), LEAST_REACH);
  model.edges.forEach(({ key, attributes: { label } }, index) => {
    label.points = points(drawn.edges[index].sections[0], reach);
    const text = drawn.labels[index];
    if (text) {
      label.x = text.box.x + text.box.width / 2 + text.shift.x;
      label.y = text.box.y + text.box.height / 2 + text.shift.y;
    }
    if (graph.edge(key) !== label) graph.setEdge(key, label);
  });
}

/** Numbers the rows of the drawing, in twos as dagre does, and the nodes in each. @param {Model} model @param {Element[]} boxes */
function writeRanks({ root: { flow }, nodes, rankAlignment }, boxes) {
  const [along, length, across] = isVertical(flow) ? ['y', 'height', 'x'] : ['x', 'width', 'y'];
  const sign = flow.direction === 'UP' || flow.direction === 'LEFT' ? -1 : 1;
  const leaves = nodes.flatMap(({ children, attributes: { label } }, index) => {
    const row = Math.round(sign * label[along] + (rankAlignment * boxes[index][length]) / 2);
    return children.length > 0 ? [] : [{ label, row }];
  });
  leaves.sort((a, b) => a.row - b.row || a.label[across] - b.label[across]);
  let [rank, order] = [0, 0];
  leaves.forEach(({ label, row }, index) => {
    if (index > 0 && row !== leaves[index - 1].row) [rank, order] = [rank + 2, 0];
    if (label.rank === undefined && label.order === undefined) ranked.add(label);
    if (ranked.has(label)) [label.rank, label.order] = [rank, order];
    order++;
  });
}
