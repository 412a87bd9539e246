// Sends commands to a worker and matches its replies to them.

import { nodeModule } from './node.js';

/** @typedef {import('./commands.js').Command} Command */
/** @typedef {import('./commands.js').Result} Result */
/** @typedef {Pick<Worker, 'postMessage' | 'terminate' | 'onmessage' | 'onerror'>} WorkerLike */

/** Tells the worker script that a thread of Node's was started for it. */
export const THREAD_MARK = 'tierline-worker';

/** What the API of elkjs registers by default. Its worker has `fixed`, `box` and `random` in any case. */
const ELK_ALGORITHMS = ['layered', 'stress', 'mrtree', 'radial', 'force', 'disco', 'sporeOverlap', 'sporeCompaction', 'rectpacking'];

export class Channel {
  /** @type {Map<number, { resolve: (result: Result) => void, reject: (error: Error) => void }>} */
  #pending = new Map();
  #nextId = 0;
  #worker;
  /** Why the worker takes no more commands. @type {string | undefined} */
  #end;

  /** @param {WorkerLike} worker @param {string[]} algorithms Those that a worker of elkjs is to load. */
  constructor(worker, algorithms = ELK_ALGORITHMS) {
    if (typeof worker?.postMessage !== 'function') throw new Error('workerFactory must return a worker, with postMessage');
    this.#worker = worker;
    worker.onmessage = ({ data: reply }) => {
      const caller = this.#pending.get(reply?.id);
      this.#pending.delete(reply?.id);
      if (reply?.error) caller?.reject(new Error(reply.error.message ?? String(reply.error)));
      else caller?.resolve(reply);
    };
    worker.onerror = (event) => {
      this.#end = `the worker failed: ${event.message || 'its script could not be loaded'}`;
      this.#pending.forEach(({ reject }) => reject(new Error(this.#end)));
      this.#pending.clear();
    };
    // If this fails, so do the calls that follow, and they say why.
    this.send({ cmd: 'register', algorithms }).catch(() => {});
  }

  /** @param {Command} command @returns {Promise<Result>} */
  send(command) {
    return new Promise((resolve, reject) => {
      if (this.#end) throw new Error(this.#end);
      const id = this.#nextId++;
      this.#pending.set(id, { resolve, reject });
      try {
        this.#worker.postMessage({ ...command, id });
      } catch (error) {
        this.#pending.delete(id);
        throw error;
      }
    });
  }

  /** As in elkjs, calls under way never settle: clients end a worker to abandon them, and do not catch. */
  close() {
    this.#end = 'the worker has been terminated';
    this.#pending.clear();
    this.#worker.terminate?.();
  }
}

/**
 * Starts a web worker, or a thread of Node's that looks like one.
 * @param {string | URL} url
 * @returns {WorkerLike | undefined} Nothing where there are neither.
 */
export function startWorker(url) {
  if (typeof Worker === 'function') return new Worker(url);
  const threads = nodeModule('worker_threads');
  if (!threads) return undefined;
  const script = String(url).startsWith('file:') ? nodeModule('url').fileURLToPath(String(url)) : url;
  const thread = new threads.Worker(nodeModule('path').resolve(script), { workerData: THREAD_MARK });
  // Only a thread with work to do keeps the process alive.
  let waiting = 0;
  /** @type {any} */
  const worker = {
    postMessage(/** @type {Command} */ command) {
      thread.postMessage(command);
      if (waiting++ === 0) thread.ref();
    },
    terminate: () => void thread.terminate(),
  };
  thread.on('message', (/** @type {unknown} */ data) => {
    if (--waiting === 0) thread.unref();
    worker.onmessage({ data });
  });
  thread.on('error', (/** @type {Error} */ error) => worker.onerror(error));
  thread.unref();
  return worker;
}
