// Reaches Node's own modules in a way that bundlers for browsers do not try to follow.

/**
 * @param {string} name
 * @returns {any} The module, or `undefined` outside Node 20.16 and later.
 */
export function nodeModule(name) {
  return /** @type {any} */ (globalThis).process?.getBuiltinModule?.(`node:${name}`);
}
