// Tells of what a layout could not honour. Programs lay out again and again, so each warning shows once.

const MAX_WARNINGS = 100;

/** @type {Set<string>} */
const shown = new Set();

/** @param {string} warning */
export function warn(warning) {
  if (shown.has(warning) || shown.size >= MAX_WARNINGS) return;
  shown.add(warning);
  console.warn(`tierline-dagre: ${warning}`);
}
