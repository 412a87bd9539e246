// lib/elk-worker.js and lib/full-worker.js: the script of a worker, and a stand-in for one in the calling thread.

import { THREAD_MARK } from '../channel.js';
import { execute } from '../commands.js';
import { nodeModule } from '../node.js';

/** @typedef {import('../commands.js').Command} Command */

/** @param {Command} command */
function reply(command) {
  try {
    return { id: command.id, ...execute(command) };
  } catch (error) {
    return { id: command.id, error };
  }
}

/** Has the methods of a worker, but works in the calling thread and on the caller's own objects. */
export default class Worker {
  /** @type {((event: { data: unknown }) => void) | null} */
  onmessage = null;

  /** @param {Command} command */
  postMessage(command) {
    Promise.resolve().then(() => this.onmessage?.({ data: reply(command) }));
  }

  terminate() {
    this.onmessage = null;
  }
}

const threads = nodeModule('worker_threads');
if (threads?.workerData === THREAD_MARK) {
  threads.parentPort.on('message', (/** @type {Command} */ command) => threads.parentPort.postMessage(reply(command)));
} else if (typeof document === 'undefined' && typeof self !== 'undefined' && typeof self.postMessage === 'function') {
  self.addEventListener('message', ({ data }) => data?.cmd && self.postMessage(reply(data)));
}
