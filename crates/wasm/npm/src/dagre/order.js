// Translates the second argument of `layout`, which is about the order within ranks.

import { isObject, kindOf } from '../extract.js';
import { warn } from './warn.js';

/** @typedef {import('./read.js').Node} Node */

const HONOURED = ['constraints', 'disableOptimalOrderHeuristic', 'debugTiming'];

/** @type {Record<string, string>} */
const REASONS = {
  customOrder: "it works on dagre's inner graph; use constraints",
  useDynamic: 'each layout starts afresh',
  corePath: 'give the edges of the path a higher weight',
};

/**
 * The engine's options, by the graph or group that they are for.
 * @param {import('./read.js').Model} model
 * @param {Record<string, any>} given
 */
export function orderOptions({ root, byName }, given) {
  for (const [name, value] of Object.entries(given)) {
    if (HONOURED.includes(name) || value === undefined || value === null || value === false) continue;
    warn(`layout's option ${name} is ignored: ${REASONS[name] ?? 'as in dagre, attributes belong in the labels'}`);
  }
  /** @type {Map<Node, Record<string, string>>} */
  const options = new Map();
  if (given.disableOptimalOrderHeuristic) options.set(root, { 'elk.layered.crossingMinimization.strategy': 'NONE' });
  const constraints = given.constraints ?? [];
  if (!Array.isArray(constraints)) throw new Error(`constraints is ${kindOf(constraints)}, but must be an array`);
  constraints.forEach((constraint, index) => {
    if (!isObject(constraint)) throw new Error(`constraints[${index}] is ${kindOf(constraint)}, but must be an object`);
    const [left, right] = [constraint.left, constraint.right].map((name) => {
      const node = byName.get(String(name));
      if (!node) throw new Error(`constraints[${index}]: there is no node "${name}"`);
      return node;
    });
    if (left.parent !== right.parent) {
      warn(`the constraint on "${left.name}" and "${right.name}" is ignored: they are not in the same group`);
      return;
    }
    const own = options.get(left.parent ?? root) ?? {};
    own['tierline.order'] = `${own['tierline.order'] ?? ''}${left.id} ${right.id};`;
    options.set(left.parent ?? root, own);
  });
  return options;
}
