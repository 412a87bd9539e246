// Writes the part of a caller's graph that the engine reads as JSON. Other fields may hold anything, and are not touched.

/** @typedef {Record<string, any>} Element */
/** @typedef {'node' | 'port' | 'edge' | 'label'} Kind */
/**
 * The caller's objects, in the order in which the engine numbers them. It skips the blank labels, which have no text.
 * @typedef {Record<'nodes' | 'ports' | 'labels' | 'blankLabels' | 'edges', Element[]>} Elements
 */

/** The engine's limit. Here it also ends the walk through a node that contains itself. */
const MAX_DEPTH = 500;
/** No field that the engine reads is nested deeper: sections, a section, its bend points, a point. */
const MAX_FIELD_DEPTH = 4;
/** No option's value is nested deeper than lists of ids are. */
const MAX_OPTION_DEPTH = 2;

const NODE_LISTS = ['children', 'ports', 'labels', 'edges'];
const ROUTE_FIELDS = ['sections', 'junctionPoints', 'container'];

/**
 * @param {unknown} graph
 * @param {boolean} withRoutes Whether the graph is the result of a layout, whose routes count.
 */
export function extract(graph, withRoutes) {
  if (!isObject(graph)) throw new Error(`the graph must be an object, but is ${kindOf(graph)}`);
  /** @type {Elements} */
  const elements = { nodes: [], ports: [], labels: [], blankLabels: [], edges: [] };
  return { json: JSON.stringify(node(graph, 0)), elements };

  /** @param {Element} given @param {number} depth @returns {Element} */
  function node(given, depth) {
    if (depth > MAX_DEPTH) {
      throw new Error(`${describe('node', given)} is nested more than ${MAX_DEPTH} levels deep, or contains itself`);
    }
    elements.nodes.push(given);
    const copy = box(given);
    if (given.individualSpacings) copy.individualSpacings = plain(given.individualSpacings, MAX_OPTION_DEPTH);
    if (given['tierline.outline']) copy['tierline.outline'] = plain(given['tierline.outline'], MAX_FIELD_DEPTH);
    // The engine numbers elements as it meets them, so only the caller's own order gives the drawing of its JSON.
    // The lists that are left after that are the getters of a class.
    for (const key in given) addList(given, copy, key, depth);
    for (const key of NODE_LISTS) if (given[key] && !copy[key]) addList(given, copy, key, depth);
    return copy;
  }

  /** @param {Element} given @param {Element} copy @param {string} key @param {number} depth */
  function addList(given, copy, key, depth) {
    if (key === 'children') copy.children = list('node', given, key, (child) => node(child, depth + 1));
    else if (key === 'ports') copy.ports = list('node', given, key, port);
    else if (key === 'labels') copy.labels = list('node', given, key, label);
    else if (key === 'edges') copy.edges = list('node', given, key, edge);
  }

  /** @param {Element} given */
  function port(given) {
    elements.ports.push(given);
    const copy = box(given);
    if (given.labels !== undefined) copy.labels = list('port', given, 'labels', label);
    return copy;
  }

  /** @param {Element} given */
  function label(given) {
    ((given.text ?? '') === '' ? elements.blankLabels : elements.labels).push(given);
    const copy = box(given);
    copy.id = undefined;
    copy.text = plain(given.text, 0);
    return copy;
  }

  /** @param {Element} given */
  function edge(given) {
    elements.edges.push(given);
    /** @type {Element} */
    const copy = {
      id: plain(given.id, 0),
      sources: plain(given.sources, 1),
      targets: plain(given.targets, 1),
      source: plain(given.source, 0),
      target: plain(given.target, 0),
      sourcePort: plain(given.sourcePort, 0),
      targetPort: plain(given.targetPort, 0),
      layoutOptions: options(given.layoutOptions),
      properties: options(given.properties),
      labels: list('edge', given, 'labels', label),
    };
    if (withRoutes) for (const key of ROUTE_FIELDS) copy[key] = plain(given[key], MAX_FIELD_DEPTH);
    return copy;
  }
}

/** @param {Element} given @returns {Element} */
function box(given) {
  return {
    id: plain(given.id, 0),
    x: plain(given.x, 0),
    y: plain(given.y, 0),
    width: plain(given.width, 0),
    height: plain(given.height, 0),
    layoutOptions: options(given.layoutOptions),
    properties: options(given.properties),
  };
}

/** @param {Kind} kind @param {Element} holder @param {string} key @param {(item: Element) => Element} copy */
function list(kind, holder, key, copy) {
  const items = holder[key];
  if (items === undefined || items === null) return undefined;
  // The engine warns of a label that is no object, and passes over it.
  if (key === 'labels' && !Array.isArray(items)) return '';
  if (!Array.isArray(items)) throw new Error(`${describe(kind, holder)}: ${key} is ${kindOf(items)}, but must be an array`);
  const copies = [];
  for (const item of items) {
    if (!isObject(item) && key !== 'labels') {
      throw new Error(`${describe(kind, holder)}: ${key}[${copies.length}] is ${kindOf(item)}, but must be an object`);
    }
    copies.push(isObject(item) ? copy(item) : '');
  }
  return copies;
}

/** @param {unknown} bag */
function options(bag) {
  if (!isObject(bag)) return plain(bag, 1);
  for (const key in bag) if (typeof bag[key] !== 'string') return members(bag, MAX_OPTION_DEPTH);
  return bag;
}

/**
 * A copy that JSON can hold, cut off at `depth`. What it cannot hold becomes a value that the engine refuses by name.
 * @param {unknown} value
 * @param {number} depth
 * @returns {unknown}
 */
export function plain(value, depth) {
  if (value === undefined || value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value === 'bigint') return String(value);
  if (Array.isArray(value)) return depth > 0 ? value.map((item) => plain(item, depth - 1)) : ['...'];
  return isObject(value) && !ArrayBuffer.isView(value) && depth > 0 ? members(value, depth - 1) : { '...': typeof value };
}

/** @param {Element} object @param {number} depth */
function members(object, depth) {
  /** @type {Element} */
  const copy = {};
  for (const key of Object.keys(object)) copy[key] = plain(object[key], depth);
  return copy;
}

/** @param {unknown} value @returns {value is Element} */
export function isObject(value) {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** @param {unknown} value */
export function kindOf(value) {
  if (value === undefined || value === null) return String(value);
  return Array.isArray(value) ? 'an array' : typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** @param {Kind} kind @param {Element} element */
function describe(kind, { id }) {
  return typeof id === 'string' || typeof id === 'number' ? `${kind} "${id}"` : `a ${kind} without an id`;
}
