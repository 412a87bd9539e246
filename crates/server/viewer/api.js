// Talks to the server.

/** @typedef {{ version: number, time: number, edits: string, warnings: string[] }} Version */
/**
 * @typedef {object} SceneNode
 * @property {string} id
 * @property {[number, number, number, number]} box
 * @property {[number, number]} origin The top left corner of its parent.
 * @property {boolean} pinned
 * @property {'leaf' | 'group' | 'collapsed'} kind
 */
/** @typedef {{ svg: string, nodes: SceneNode[], edges: string[], algorithm: string, direction: string, warnings: string[] }} Scene */

const TOKEN_KEY = 'tierline-token';

/** The server's reason for refusing a request. */
export class Refusal extends Error {
  /** @param {{ code: string, error: string, line?: number }} answer */
  constructor({ code, error, line }) {
    super(error);
    this.code = code;
    this.line = line;
  }
}

/** @param {string} token It is kept for as long as the tab is open. */
export function setToken(token) {
  sessionStorage.setItem(TOKEN_KEY, encodeURI(token.trim()));
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 * @returns {Promise<Response>}
 */
async function request(path, options) {
  const token = sessionStorage.getItem(TOKEN_KEY);
  const response = await fetch(path, { ...options, headers: token ? { authorization: `Bearer ${token}` } : {} }).catch(() => {
    throw new Error('the server does not answer');
  });
  if (!response.ok) throw new Refusal(await response.json());
  return response;
}

/** @param {string} name */
const graph = (name) => `graphs/${encodeURIComponent(name)}`;

/** @type {() => Promise<{ name: string, version: number }[]>} */
export const list = async () => (await (await request('graphs')).json()).graphs;

/** @type {(name: string) => Promise<number>} */
export const latest = async (name) => (await (await request(graph(name))).json()).version;

/** @type {(name: string, body: string | Blob) => Promise<Version>} */
export const create = async (name, body) => (await request(graph(name), { method: 'PUT', body })).json();

/** @type {(name: string) => Promise<unknown>} */
export const remove = (name) => request(graph(name), { method: 'DELETE' });

/** @type {(name: string, body: string) => Promise<Version>} */
export const edit = async (name, body) => (await request(`${graph(name)}/edits`, { method: 'POST', body })).json();

/** @type {(name: string, version: number) => Promise<Version>} */
export const revert = async (name, version) => (await request(`${graph(name)}/revert?to=${version}`, { method: 'POST' })).json();

/** @type {(name: string, version: number, theme: string) => Promise<Blob>} */
export const picture = async (name, version, theme) => (await request(`${graph(name)}/versions/${version}.svg?theme=${theme}`)).blob();

/**
 * The scene of a version, or the one that `edits` would make of it.
 * @type {(name: string, version: number, theme: string, edits?: string) => Promise<Scene>}
 */
export const scene = async (name, version, theme, edits) =>
  (await request(`viewer/scene/${encodeURIComponent(name)}/${version}?theme=${theme}`, edits ? { method: 'POST', body: edits } : {})).json();

/** @type {() => Promise<string>} */
export const help = async () => (await request('viewer/help.txt')).text();

/**
 * Yields the versions after `after` as they come, first of all none. EventSource cannot send a token.
 * @param {string} name
 * @param {number} after
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<Version[]>}
 */
export async function* changes(name, after, signal) {
  const { body } = await request(`${graph(name)}/changes?after=${after}`, { signal });
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = '', chunk; (chunk = await reader?.read()) && !chunk.done;) {
    const lines = (rest + chunk.value).split('\n');
    rest = lines.pop() ?? '';
    const events = lines.filter((line) => line.startsWith('data:')).map((line) => JSON.parse(line.slice('data:'.length)));
    const end = events.find((event) => 'error' in event);
    if (end) throw new Refusal(end);
    yield events;
  }
}

/**
 * @param {string} id
 * @returns {string} the id as the editing language writes it
 */
export function quote(id) {
  return /^[\p{L}\p{N}_.:]+(-[\p{L}\p{N}_.:]+)*$/u.test(id) ? id : `"${id.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}
