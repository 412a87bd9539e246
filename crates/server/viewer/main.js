// The viewer: follows one graph, shows one of its versions, and sends the user's edits.
import * as api from './api.js';
import { askForGraph, askForToken, askToDelete, freeName, showHelp } from './dialogs.js';
import { LISTED_VERSIONS, button, find, listVersion, make, part, sentence, showPosition, showWarnings } from './page.js';
import { Stage, ZOOM_STEP } from './stage.js';

/**
 * @typedef {object} Open The graph that is open.
 * @property {string} name
 * @property {number} latest
 * @property {number} wanted The version to show. It follows the latest while it is that.
 * @property {string} drawn The version and the theme on the stage.
 * @property {boolean} isDrawing
 * @property {api.Version} [own] What the server answered to the user's last request.
 * @property {AbortController} stream
 */

const RETRY_TIME = 1000;

const EXAMPLE = `digraph {
  rankdir=LR; splines=ortho; node [shape=box, fontsize=12]; fontsize=12
  subgraph cluster_services { label=services; api; orders; search }
  db [shape=cylinder]
  web -> api; phone -> api; api -> orders; api -> search; orders -> db; search -> db; orders -> mail
}`;

/** @type {Open | undefined} */
let open;

const dark = matchMedia('(prefers-color-scheme: dark)');
const theme = () => (dark.matches ? 'dark' : 'light');
const graphs = find('#graphs', HTMLSelectElement);
const algorithm = find('#algorithm', HTMLSelectElement);
const direction = find('#direction', HTMLSelectElement);
const script = find('#script', HTMLTextAreaElement);
const scrubber = find('#scrubber', HTMLInputElement);
const isAtLatest = () => open?.wanted === open?.latest;

/** @type {(id: string, x: number, y: number) => string} */
const pin = (id, x, y) => `pin ${api.quote(id)} at ${Number(x.toFixed(2))} ${Number(y.toFixed(2))}`;

const stage = new Stage(part('stage'), {
  select: showSelection,
  canDrag: isAtLatest,
  preview: async (id, x, y) => open && api.scene(open.name, open.latest, theme(), pin(id, x, y)),
  drop: (id, x, y) => edit(pin(id, x, y)),
});

/** @param {unknown} error */
function report(error) {
  const line = error instanceof api.Refusal && script.value.trim().includes('\n') ? error.line : undefined;
  part('error').textContent = (line ? `Line ${line}: ` : '') + sentence(error);
}

async function listGraphs() {
  const names = (await api.list()).map(({ name }) => name);
  if (String(names) !== String([...graphs.options].map(({ value }) => value))) {
    graphs.replaceChildren(...names.map((name) => new Option(name, name, false, name === open?.name)));
  }
  return names;
}

/**
 * Opens the graph `wish`, or else the first there is.
 * @param {string | null} wish
 * @param {api.Version} [own]
 */
async function openGraph(wish, own) {
  const names = await listGraphs();
  const name = names.find((name) => name === wish) ?? names[0];
  const latest = name ? await api.latest(name) : 0;
  open?.stream.abort();
  open = name ? { name, latest, wanted: latest, drawn: '', isDrawing: false, own, stream: new AbortController() } : undefined;
  stage.clear();
  for (const id of ['history', 'error', 'warnings']) part(id).replaceChildren();
  document.body.classList.toggle('has-graph', !!open);
  document.title = name ? `${name} · Tierline` : 'Tierline';
  history.replaceState(null, '', name ? `#${new URLSearchParams({ graph: name })}` : location.pathname);
  part('welcome').hidden = !!open;
  part('empty').hidden = true;
  graphs.value = name ?? '';
  if (open) void follow(open);
}

const openNamed = () => openGraph(new URLSearchParams(location.hash.slice(1)).get('graph'));

/**
 * Listens for versions until another graph is opened, and resumes when the connection breaks. A hidden tab does not
 * listen, since a browser has only six connections to a server.
 * @param {Open} graph
 */
async function follow(graph) {
  const { signal } = graph.stream;
  for (let seen = Math.max(0, graph.latest - LISTED_VERSIONS); !signal.aborted;) {
    const toggled = new AbortController();
    const toggle = new Promise((resume) => document.addEventListener('visibilitychange', resume, { once: true, signal }));
    void toggle.then(() => toggled.abort());
    if (document.hidden) {
      await toggle;
      continue;
    }
    try {
      for await (const versions of api.changes(graph.name, seen, AbortSignal.any([signal, toggled.signal]))) {
        part('offline').hidden = true;
        for (const version of versions) listVersion(version, () => go(version.version));
        seen = versions.at(-1)?.version ?? seen;
        arrive(graph, seen);
      }
    } catch (error) {
      if (error instanceof api.Refusal && error.code === 'unauthorized') return askForToken(openNamed);
      if (error instanceof api.Refusal && ['not-found', 'conflict'].includes(error.code)) return openGraph(graph.name).catch(report);
    }
    if (!signal.aborted && !toggled.signal.aborted) part('offline').hidden = false;
    await new Promise((resume) => setTimeout(resume, RETRY_TIME));
  }
}

/**
 * @param {Open} graph
 * @param {number} version one that exists by now
 */
function arrive(graph, version) {
  const isFollowing = graph.wanted === graph.latest;
  graph.latest = Math.max(graph.latest, version);
  if (graph === open) go(isFollowing ? graph.latest : graph.wanted);
}

/** @param {number} version */
function go(version) {
  if (!open) return;
  open.wanted = version;
  showPosition(version, open.latest);
  draw(open).catch(report);
}

/**
 * Brings the stage up to the wanted version. One request is under way at a time, so what comes faster is skipped.
 * @param {Open} graph
 */
async function draw(graph) {
  const [version, look] = [graph.wanted, `${graph.wanted} ${theme()}`];
  if (graph.isDrawing || graph.drawn === look) return;
  graph.isDrawing = true;
  const scene = await api.scene(graph.name, version, theme()).finally(() => (graph.isDrawing = false));
  if (graph !== open) return;
  stage.show(scene);
  graph.drawn = look;
  part('stage').dataset.version = String(version);
  part('empty').hidden = scene.nodes.length > 0;
  algorithm.value = scene.algorithm;
  direction.value = scene.direction;
  direction.hidden = scene.algorithm !== 'layered';
  showWarnings(graph.own?.version === version ? graph.own.warnings : scene.warnings);
  await draw(graph);
}

/**
 * Asks for a new version and shows it, or else the reason.
 * @param {(graph: Open) => Promise<api.Version>} request
 * @returns {Promise<boolean>} whether there is one
 */
async function advance(request) {
  const graph = open;
  if (!graph) return false;
  document.body.classList.add('busy');
  try {
    graph.own = await request(graph);
    part('error').textContent = '';
    if (graph.own.warnings.length > 0) showWarnings(graph.own.warnings);
    graph.wanted = graph.latest;
    arrive(graph, graph.own.version);
    return true;
  } catch (error) {
    report(error);
    return false;
  } finally {
    document.body.classList.remove('busy');
  }
}

/** @param {string} edits */
const edit = (edits) => advance(({ name }) => api.edit(name, edits));

/** @param {string} setting */
async function change(setting) {
  if (await edit(setting)) return stage.camera.fit();
  // Drawing again puts the controls back.
  if (open) go(Object.assign(open, { drawn: '' }).wanted);
}

async function applyScript() {
  if (!script.value.trim() || script.readOnly) return;
  if (!isAtLatest()) return report('this is an earlier version; restore it or go to the latest to edit');
  script.readOnly = true;
  if (await edit(script.value)) script.value = '';
  script.readOnly = false;
}

/** @param {import('./stage.js').Figure} [figure] */
function showSelection(figure) {
  part('selection').hidden = !figure;
  const { node, edge = '' } = figure ?? {};
  const [kind, id] = node ? ['node', api.quote(node.id)] : ['edge', api.quote(edge)];
  const verbs = node ? [node.pinned ? 'unpin' : 'pin', ...{ leaf: [], group: ['collapse'], collapsed: ['expand'] }[node.kind]] : [];
  /** @type {(name: string, line: string) => HTMLElement} */
  const action = (name, line) => Object.assign(make('button', name), { className: 'edits', disabled: !isAtLatest(), onclick: () => edit(line) });
  part('selected').textContent = id;
  part('actions').replaceChildren(...verbs.map((verb) => action(sentence(verb), `${verb} ${id}`)), action('Remove', `remove ${kind} ${id}`));
}

async function download() {
  if (!open) return;
  const { name, wanted } = open;
  const href = URL.createObjectURL(await api.picture(name, wanted, theme()));
  Object.assign(make('a'), { href, download: `${name}-${wanted}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), RETRY_TIME);
}

/** @type {(name: string, content: string | Blob) => Promise<void>} */
const create = async (name, content) => openGraph(name, await api.create(name, content));

button('new').onclick = button('start').onclick = () => askForGraph(create);
button('example').onclick = () => create(freeName('example'), EXAMPLE).catch(report);
button('delete').onclick = () => askToDelete(graphs.value, () => api.remove(graphs.value));
button('relayout').onclick = () => change('relayout');
button('download').onclick = () => download().catch(report);
button('help').onclick = () => showHelp().catch(report);
button('apply').onclick = applyScript;
button('restore').onclick = () => advance(({ name, wanted }) => api.revert(name, wanted));
button('latest').onclick = () => go(open?.latest ?? 1);
button('zoom-in').onclick = () => stage.camera.zoom(ZOOM_STEP);
button('zoom-out').onclick = () => stage.camera.zoom(1 / ZOOM_STEP);
button('fit').onclick = () => stage.camera.fit();
graphs.onchange = () => openGraph(graphs.value).catch(report);
graphs.onpointerenter = graphs.onfocus = () => listGraphs().catch(() => {});
algorithm.onchange = () => change(`set algorithm ${algorithm.value}`);
direction.onchange = () => change(`set direction ${direction.value}`);
scrubber.oninput = () => go(scrubber.valueAsNumber);
dark.onchange = () => go(open?.wanted ?? 1);
onhashchange = () => openNamed().catch(report);

script.addEventListener('keydown', (event) => {
  if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  void applyScript();
});
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  askForGraph(create, { files: event.dataTransfer.files });
});
document.addEventListener('paste', (event) => {
  if (document.querySelector('dialog[open], textarea:focus')) return;
  event.preventDefault();
  askForGraph(create, { text: event.clipboardData?.getData('text') });
});

openNamed().catch((error) => {
  if (error instanceof api.Refusal && error.code === 'unauthorized') askForToken(openNamed);
  else setTimeout(() => location.reload(), RETRY_TIME);
});
