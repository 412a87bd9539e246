// Finds the page's elements, and fills its lists. Whatever comes from a graph is set as text.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T}
 */
export function find(selector, kind) {
  const element = document.querySelector(selector);
  if (element instanceof kind) return element;
  throw new Error(`the page lacks ${selector}`);
}

/** @param {string} id */
export const part = (id) => find(`#${id}`, HTMLElement);

/** @param {string} id */
export const button = (id) => find(`#${id}`, HTMLButtonElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {...(string | Node)} content
 * @returns {HTMLElementTagNameMap[K]}
 */
export function make(tag, ...content) {
  const element = document.createElement(tag);
  element.append(...content);
  return element;
}

/** @param {unknown} error */
export function sentence(error) {
  const text = error instanceof Error ? error.message : String(error);
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {string[]} warnings */
export function showWarnings(warnings) {
  part('warnings').replaceChildren(...[...new Set(warnings)].map((warning) => make('li', sentence(warning))));
}

/** The history lists this many of the latest versions. The scrubber reaches all. */
export const LISTED_VERSIONS = 200;

/**
 * @param {import('./api.js').Version} version
 * @param {() => void} choose
 */
export function listVersion({ version, time, edits }, choose) {
  const [date, lines] = [new Date(time), edits.split('\n')];
  const isToday = date.toDateString() === new Date().toDateString();
  const when = date.toLocaleString([], isToday ? { timeStyle: 'short' } : { dateStyle: 'short' });
  const summary = lines.length > 1 ? `${lines[0]} (+${lines.length - 1})` : edits;
  const entry = make('button', make('small', String(version)), make('span', summary), make('small', when));
  Object.assign(entry, { value: version, title: edits.slice(0, 1000), onclick: choose });
  part('history').prepend(make('li', entry));
  part('history').children[LISTED_VERSIONS]?.remove();
}

/**
 * @param {number} shown
 * @param {number} latest
 */
export function showPosition(shown, latest) {
  Object.assign(part('scrubber'), { max: latest, value: shown });
  part('position').textContent = `Version ${shown} of ${latest}`;
  for (const entry of part('history').querySelectorAll('button')) entry.ariaCurrent = String(Number(entry.value) === shown);
  for (const control of document.querySelectorAll('.edits')) control.toggleAttribute('disabled', shown !== latest);
  button('restore').disabled = button('latest').disabled = shown === latest;
}
