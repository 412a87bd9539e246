// The two functions of dagre's `util`.

/**
 * Runs `work`, and logs how long it took.
 * @template T
 * @param {string} name
 * @param {() => T} work
 */
export function time(name, work) {
  const start = Date.now();
  try {
    return work();
  } finally {
    console.log(`${name} took ${Date.now() - start} ms`);
  }
}

/**
 * Runs `work`.
 * @template T
 * @param {string} _name
 * @param {() => T} work
 */
export function notime(_name, work) {
  return work();
}
