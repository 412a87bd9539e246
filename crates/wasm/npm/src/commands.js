// Carries out the commands that an `ELK` sends, in its own thread or in a worker. They are those of elkjs, and `svg`.

import { algorithms } from 'packed-module';
import { call } from './engine.js';
import { extract, isObject, kindOf, plain } from './extract.js';
import { merge } from './merge.js';

/**
 * @typedef {object} Command
 * @property {string} cmd
 * @property {number} [id]
 * @property {any} [graph]
 * @property {unknown} [layoutOptions]
 * @property {{ logging?: boolean, measureExecutionTime?: boolean, previous?: unknown, theme?: string }} [options]
 */
/** @typedef {{ data?: any, warnings?: string[] }} Result */

/** @type {Record<string, { name: string, description: string }>} */
const ALGORITHMS = {
  layered: { name: 'Layered', description: 'Puts nodes in layers, so that most edges point one way.' },
  orthogonal: { name: 'Orthogonal', description: 'Draws with few crossings and bends, and without a direction.' },
  route: { name: 'Route', description: 'Routes edges among nodes that stay where they are.' },
};

/**
 * @param {Command} command
 * @returns {Result}
 */
export function execute(command) {
  const described = () => algorithms.map((name) => ({ id: `org.eclipse.elk.${name}`, ...ALGORITHMS[name] }));
  switch (command.cmd) {
    case 'layout':
      return layOut(command);
    case 'svg':
      return ask(['svg', extract(command.graph, true).json, field(command.options?.theme ?? 'light'), ...defaults(command)]);
    case 'options':
      return ask(['options']);
    case 'algorithms': {
      const knownOptions = call(['options']).data.map((/** @type {{ id: string }} */ option) => option.id);
      return { data: described().map((algorithm) => ({ ...algorithm, category: algorithm.id, knownOptions })) };
    }
    case 'categories':
      return { data: described().map((category) => ({ ...category, knownLayouters: [category.id] })) };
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
  const { json, elements } = extract(graph, false);
  const earlier = previousJson(previous);
  const { data: derivation, numbers, warnings } = call([earlier ? 'follow' : 'layout', json, earlier, ...defaults(command)]);
  merge(elements, numbers);
  if (logging || measureExecutionTime) {
    graph.logging = { name: 'Tierline', children: [] };
    if (logging) graph.logging.logs = warnings;
    if (logging && derivation) graph.logging.derivation = derivation;
    if (measureExecutionTime) graph.logging.executionTime = (performance.now() - start) / 1000;
  } else if (graph.logging?.name === 'Tierline') {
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
