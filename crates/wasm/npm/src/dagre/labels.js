// Translates edge labels. Dagre has a side and an offset for each label, and the engine one of each for all. So a label
// that differs asks for a larger box, in which it has its place.

import { isVertical } from './read.js';

/** @typedef {import('./read.js').Edge} Edge */
/** @typedef {{ side: number, offset: number }} Place */

/** The side that most labels are on, and the least offset there. @param {Edge[]} edges @returns {Place} */
export function usualPlace(edges) {
  const side = edges.reduce((sum, { label }) => sum + (label?.side ?? 0), 0) < 0 ? -1 : 1;
  const offset = edges.reduce((least, { label }) => (label?.side === side ? Math.min(least, label.offset) : least), Infinity);
  return { side, offset: offset === Infinity ? 0 : offset };
}

/**
 * The box for the label of `edge`, and how far the label's centre lies from that of the box.
 * @param {Edge} edge
 * @param {Place} usual
 */
export function labelBox({ label, source, target }, usual) {
  if (!label) return undefined;
  const [across, axis] = isVertical(flowBetween(source, target)) ? /** @type {const} */ (['width', 'x']) : /** @type {const} */ (['height', 'y']);
  // The label of a loop is always on its outside.
  const side = source === target && label.side !== 0 ? usual.side : label.side;
  // The engine passes over a label without text.
  const box = { text: ' ', x: 0, y: 0, width: label.width, height: label.height, layoutOptions: { 'elk.edgeLabels.inline': side !== usual.side } };
  const shift = { x: 0, y: 0 };
  if (side === usual.side) {
    box[across] += 2 * Math.max(0, label.offset - usual.offset);
  } else if (side !== 0) {
    box[across] = 2 * (label[across] + label.offset);
    shift[axis] = side * (label[across] / 2 + label.offset);
  }
  return { box, shift };
}

/** The flow in the innermost group that holds both nodes. @param {import('./read.js').Node[]} ends */
function flowBetween(...ends) {
  const [first, second] = ends.map((end) => {
    const path = [end];
    for (let node = end.parent; node; node = node.parent) path.push(node);
    return path;
  });
  // A loop runs outside its node.
  return (first.slice(Number(ends[0] === ends[1])).find((node) => second.includes(node)) ?? first[0]).flow;
}
