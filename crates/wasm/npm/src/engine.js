// Runs the WebAssembly module, which is unpacked and compiled on first use. Its protocol is that of ../../src.

import { packed } from 'packed-module';
import { nodeModule } from './node.js';
import { unpack } from './unpack.js';

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} reserve
 * @property {() => void} answer
 * @property {() => number} mailbox_start
 * @property {() => number} mailbox_length
 */

/** An instance never gives memory back, so one that has grown beyond this is dropped. */
const MAX_KEPT_BYTES = 64 << 20;

/** @type {WebAssembly.Module | undefined} */
let compiled;
/** @type {Exports | undefined} */
let idle;

/**
 * Sends one request.
 * @param {string[]} fields
 * @returns {{ data: any, warnings: string[], numbers: Float64Array }}
 */
export function call(fields) {
  // Jest's jsdom hides the global ones.
  const { TextEncoder, TextDecoder } = 'TextEncoder' in globalThis ? globalThis : nodeModule('util');
  compiled ??= new WebAssembly.Module(unpack(packed));
  const instance = idle ?? /** @type {Exports} */ (/** @type {unknown} */ (new WebAssembly.Instance(compiled).exports));
  // A trap may leave any state behind, so only an instance that has answered is used again.
  idle = undefined;
  const request = new TextEncoder().encode(fields.join('\0'));
  const mail = () => view(instance, instance.mailbox_start(), instance.mailbox_length());
  try {
    view(instance, instance.reserve(request.length), request.length).set(request);
    instance.answer();
  } catch (cause) {
    throw new Error(explain(cause, () => new TextDecoder().decode(mail())), { cause });
  }
  if (instance.memory.buffer.byteLength <= MAX_KEPT_BYTES) idle = instance;
  const bytes = mail();
  const end = bytes.indexOf(0);
  const reply = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)));
  if ('error' in reply) throw new Error(reply.error);
  return { ...reply, numbers: new Float64Array(bytes.slice(end + 1).buffer) };
}

/** @param {Exports} instance @param {number} start @param {number} length */
function view(instance, start, length) {
  return new Uint8Array(instance.memory.buffer, start >>> 0, length >>> 0);
}

/** @param {unknown} cause What the module threw. @param {() => string} mail */
function explain(cause, mail) {
  let panic = '';
  try {
    // No regular expression here: V8 ends the process if it has to compile one on a full stack.
    const text = mail();
    if (text.startsWith('panicked at ')) panic = text.slice(text.indexOf('\n') + 1);
  } catch {
    // The stack is still full, or the mailbox was in use.
  }
  return panic ? `a bug in Tierline stopped this graph: ${panic}` : `Tierline ran out of memory or stack (${cause})`;
}
