// The class `ELK`, whose methods are documented in ../types.

import { Channel, startWorker } from './channel.js';

/** @typedef {import('./commands.js').Command} Command */
/** @typedef {import('./commands.js').Result} Result */
/** @typedef {import('../types/elk-api.js').ELKConstructorArguments} Options */
/** @typedef {import('../types/elk-api.js').ElkLayoutArguments} LayoutArguments */
/** @typedef {import('../types/elk-api.js').SvgArguments} SvgArguments */

/** Clients lay out on every change with the same options, so the console gets each warning once, and only so many. */
const MAX_PRINTED = 100;
/** @type {Set<string>} */
const printed = new Set();

/** @param {string} warning */
function printOnce(warning) {
  if (printed.has(warning) || printed.size >= MAX_PRINTED) return;
  printed.add(warning);
  console.warn(`tierline: ${warning}`);
}

/**
 * @param {Options} options
 * @param {boolean} hasEngine
 */
function connect({ workerUrl, workerFactory, algorithms }, hasEngine) {
  if (workerFactory) return new Channel(workerFactory(/** @type {string | undefined} */ (workerUrl)), algorithms);
  const worker = workerUrl ? startWorker(workerUrl) : undefined;
  if (worker) return new Channel(worker, algorithms);
  if (!hasEngine) {
    throw new Error(`lib/elk-api.js needs ${workerUrl ? 'a workerFactory here' : 'a workerUrl or a workerFactory'}`);
  }
  if (workerUrl) printOnce('there are no workers here, so layouts run in the calling thread');
  return undefined;
}

/**
 * What each instance keeps to itself. Closures hold it, since private fields fail behind the proxies of Vue and MobX.
 * @param {Options} options
 * @param {((command: Command) => Result) | undefined} execute
 */
function dispatcher(options, execute) {
  const channel = connect(options, execute !== undefined);
  const warn = options.onWarning ?? printOnce;
  /** @param {Result} result */
  const deliver = ({ data, warnings }) => {
    warnings?.forEach((warning) => warn(warning));
    return data;
  };
  /** @param {Command} command */
  const now = (command) => {
    if (!execute) throw new Error('lib/elk-api.js has no engine for a synchronous call; use lib/elk.bundled.js');
    return deliver(execute(command));
  };
  /** @param {Command} command */
  const later = (command) => (channel ? channel.send(command).then(deliver) : Promise.resolve(command).then(now));
  return { now, later, close: () => channel?.close() };
}

/** @param {(command: Command) => Result} [execute] The engine in the calling thread, if the bundle has one. */
export function defineElk(execute) {
  return class ELK {
    /** @param {Options} [options] */
    constructor(options) {
      this.defaultLayoutOptions = options?.defaultLayoutOptions ?? {};
      this.dispatch = dispatcher(options ?? {}, execute);
    }

    /** @param {unknown} graph @param {LayoutArguments} [options] */
    layout(graph, options) {
      return this.dispatch.later(command('layout', graph, this, options));
    }

    /** @param {unknown} graph @param {LayoutArguments} [options] */
    layoutSync(graph, options) {
      return this.dispatch.now(command('layout', graph, this, options));
    }

    /** @param {unknown} graph @param {SvgArguments} [options] */
    svg(graph, options) {
      return this.dispatch.later(command('svg', graph, this, options));
    }

    /** @param {unknown} graph @param {SvgArguments} [options] */
    svgSync(graph, options) {
      return this.dispatch.now(command('svg', graph, this, options));
    }

    knownLayoutOptions() {
      return this.dispatch.later({ cmd: 'options' });
    }

    knownLayoutAlgorithms() {
      return this.dispatch.later({ cmd: 'algorithms' });
    }

    knownLayoutCategories() {
      return this.dispatch.later({ cmd: 'categories' });
    }

    terminateWorker() {
      this.dispatch.close();
    }
  };
}

/**
 * As in elkjs, the options of a call take the place of the instance's, and are not merged with them.
 * @param {string} cmd
 * @param {unknown} graph
 * @param {{ defaultLayoutOptions: unknown }} elk
 * @param {(LayoutArguments & SvgArguments) | undefined} options
 * @returns {Command}
 */
function command(cmd, graph, elk, options) {
    const { layoutOptions = elk.defaultLayoutOptions, logging, measureExecutionTime, previous, theme } = options ?? {};
  // The worker of elkjs fails on a member that is undefined.
  const own = { ...(previous === undefined ? {} : { previous }), ...(theme === undefined ? {} : { theme }) };
  const flags = { logging: Boolean(logging), measureExecutionTime: Boolean(measureExecutionTime) };
  return { cmd, graph, layoutOptions: layoutOptions ?? {}, options: { ...flags, ...own } };
}
