// Dagre's `layout`: translates the graph for the engine, and the drawing back.

import { execute } from '../commands.js';
import { isObject } from '../extract.js';
import { read } from './read.js';
import { notime, time } from './timing.js';
import { toElk, withNames } from './to-elk.js';
import { warn } from './warn.js';
import { write } from './write.js';

/**
 * @template {import('./read.js').AnyGraph} G
 * @param {G} graph
 * @param {unknown} [options]
 */
export function layout(graph, options) {
  // `graphs.forEach(layout)` passes a number.
  const given = isObject(options) ? options : {};
  (given.debugTiming ? time : notime)('layout', () => {
    const model = read(graph);
    const translation = toElk(model, given);
    run(model, translation.graph);
    write(graph, model, translation);
  });
  return graph;
}

/** @param {import('./read.js').Model} model @param {unknown} graph */
function run(model, graph) {
  try {
    for (const warning of execute({ cmd: 'layout', graph }).warnings ?? []) warn(withNames(model, warning));
  } catch (cause) {
    throw new Error(withNames(model, /** @type {Error} */ (cause).message), { cause });
  }
}
