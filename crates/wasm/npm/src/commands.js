// Carries out the commands that an `ELK` sends, in its own thread or in a worker. They are those of elkjs, and `svg`.

import { algorithms } from 'packed-module';
import { call } from './engine.js';
import { extract, isObject, kindOf, plain } from './extract.js';
import { merge } from './merge.js';

/**
 * @typedef {object} Command
 * @property {string} cmd
 * @property {number} [id]
 * @property {string[]} [algorithms]
 * @property {any} [graph]
 * @property {unknown} [layoutOptions]
 * @property {{ logging?: boolean, measureExecutionTime?: boolean, previous?: unknown, theme?: string }} [options]
 */
/** @typedef {{ data?: any, warnings?: string[] }} Result */

/** By algorithm: its name, its category, and what it does. @type {Record<string, [string, string, string]>} */
const ALGORITHMS = {
  layered: ['Layered', 'layered', 'Puts nodes in layers, so that most edges point one way.'],
  orthogonal: ['Orthogonal', 'orthogonal', 'Draws with few crossings and bends, and without a direction.'],
  route: ['Route', 'route', 'Routes edges among nodes that stay where they are.'],
  mrtree: ['Tree', 'tree', 'Draws a tidy tree, with parents in the middle of their children.'],
  radial: ['Radial', 'radial', 'Draws a tree on circles around its root.'],
  stress: ['Stress', 'force', 'Makes the distances between nodes like those along the edges.'],
  force: ['Force', 'force', 'Like stress, with edges as long as the spacing asks.'],
  rectpacking: ['Rectangle packing', 'packing', 'Packs nodes in their order.'],
  box: ['Box', 'packing', 'Packs nodes by priority and size.'],
  disco: ['Packing of parts', 'packing', 'Packs the unconnected parts of a graph.'],
  fixed: ['Fixed', 'given', 'Leaves nodes and routes where they are.'],
  random: ['Random', 'given', 'Scatters the nodes.'],
  sporeOverlap: ['Overlap removal', 'given', 'Moves nodes from their positions until none overlap.'],
  sporeCompaction: ['Compaction', 'given', 'Closes up nodes, and keeps their arrangement.'],
};

/** @param {string} name */
const fullId = (name) => `org.eclipse.elk.${name}`;

function describeAlgorithms() {
  return algorithms.map((id) => {
    const [name, category, description] = ALGORITHMS[id];
    return { id: fullId(id), name, description, category: fullId(category) };
  });
}

function describeCategories() {
  const all = describeAlgorithms();
  return [...new Set(algorithms.map((id) => ALGORITHMS[id][1]))].map((name) => {
    const knownLayouters = all.filter(({ category }) => category === fullId(name)).map(({ id }) => id);
    return { id: fullId(name), name: name[0].toUpperCase() + name.slice(1), knownLayouters };
  });
}


/**
 * @param {Command} command
 * @returns {Result}
 */
export function execute(command) {
  switch (command.cmd) {
    case 'layout':
      return layOut(command);
    case 'svg':
      return ask(['svg', extract(command.graph, true).json, field(command.options?.theme ?? 'light'), ...defaults(command)]);
    case 'options':
      return ask(['options']);
    case 'algorithms': {
      const knownOptions = call(['options']).data.map((/** @type {{ id: string }} */ option) => option.id);
      return { data: describeAlgorithms().map((algorithm) => ({ ...algorithm, knownOptions })) };
    }
    case 'categories':
      return { data: describeCategories() };
    // The API of elkjs opens with this, to choose among its algorithms.
    case 'register':
      return {};
    default:
      throw new Error(`there is no command "${command.cmd}"`);
  }
}

/** @param {string[]} fields @returns {Result} */
function ask(fields) {
  const { data, warnings } = call(fields);
  return { data, warnings };
}

/** @param {Command} command @returns {Result} */
function layOut(command) {
  const { graph, options: { logging, measureExecutionTime, previous } = {} } = command;
  const start = measureExecutionTime ? performance.now() : 0;
  const [earlier, options] = [previousJson(previous), defaults(command)];
  let { json, elements } = extract(graph, false);
  // Only the algorithm `fixed` reads the routes that edges have already.
  if (/fixed"/i.test(json) || options.some((option) => /fixed$/i.test(option))) ({ json, elements } = extract(graph, true));
  const { data: derivation, numbers, warnings } = call([earlier ? 'follow' : 'layout', json, earlier, ...options]);
  merge(elements, numbers);
  if (logging || measureExecutionTime) {
    graph.logging = { name: 'Tierline', children: [] };
    if (logging) graph.logging.logs = warnings;
    if (logging && derivation) graph.logging.derivation = derivation;
    if (measureExecutionTime) graph.logging.executionTime = (performance.now() - start) / 1000;
  } else if (['Tierline', 'Recursive Graph Layout'].includes(graph.logging?.name)) {
    delete graph.logging;
  }
  return { data: graph, warnings };
}

/** @param {unknown} previous */
function previousJson(previous) {
  try {
    return previous === undefined || previous === null ? '' : extract(previous, true).json;
  } catch (cause) {
    throw new Error(`the previous drawing: ${/** @type {Error} */ (cause).message}`, { cause });
  }
}

/** The keys and values of the options for every element, in turn. @param {Command} command */
function defaults({ layoutOptions }) {
  if (layoutOptions === undefined || layoutOptions === null) return [];
  if (!isObject(layoutOptions)) throw new Error(`layoutOptions is ${kindOf(layoutOptions)}, but must be an object`);
  const stated = Object.entries(layoutOptions).filter(([, value]) => value !== undefined && value !== null);
  return stated.flat().map(field);
}

/** A value as one field of a request, which cannot hold the separator. @param {unknown} value */
function field(value) {
  return typeof value === 'string' ? value.replaceAll('\0', '\uFFFD') : JSON.stringify(plain(value, 2));
}
