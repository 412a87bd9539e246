// Shows a scene, and lets the user pan, zoom, select, and drag nodes.
import { Camera } from './camera.js';
import { morph } from './morph.js';

/** @typedef {import('./api.js').Scene} Scene */
/** @typedef {import('./api.js').SceneNode} SceneNode */
/**
 * @typedef {object} Drag A node that is being dragged.
 * @property {SceneNode} node As it was at the start.
 * @property {[number, number]} place Where it is now, in its parent.
 * @property {boolean} isAsking Whether a preview is under way.
 */
/**
 * @typedef {object} Listener
 * @property {(figure?: Figure) => void} select
 * @property {() => boolean} canDrag
 * @property {(id: string, x: number, y: number) => Promise<Scene | undefined>} preview What a drop there would give.
 * @property {(id: string, x: number, y: number) => Promise<boolean>} drop
 */
/** @typedef {import('./morph.js').Figure & { node?: SceneNode, edge?: string }} Figure */

const SVG = 'http://www.w3.org/2000/svg';

/** A press that moves fewer pixels than this is a click. */
const CLICK_SLACK = 4;

/** The default padding. A node is not dragged closer than this to its group's top or left. */
const PADDING = 12;

const KEY_STEP = 60;
export const ZOOM_STEP = 1.3;

export class Stage {
  /** @type {Map<string, Figure>} */
  #figures = new Map();
  #selected = '';
  /** @type {Map<number, PointerEvent>} */
  #pointers = new Map();
  /** @type {{ start: PointerEvent, key: string, drag?: Drag, hasMoved: boolean } | undefined} */
  #press;
  /** @type {Scene | undefined} The latest that is no preview. */
  #scene;
  #element;
  #listener;

  /**
   * @param {HTMLElement} element
   * @param {Listener} listener
   */
  constructor(element, listener) {
    this.#element = element;
    this.#listener = listener;
    this.camera = new Camera(element);
    element.onpointerdown = (event) => this.#pressed(event);
    element.onpointermove = (event) => this.#moved(event);
    element.onpointerup = element.onpointercancel = (event) => this.#released(event);
    element.onkeydown = (event) => this.#typed(event);
    element.ondragstart = (event) => event.preventDefault();
    element.addEventListener('wheel', (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
      this.camera.zoom(Math.exp(-pixels / 500), event);
    }, { passive: false });
  }

  clear() {
    this.#figures = new Map();
    this.#scene = this.#press = undefined;
    this.#element.replaceChildren();
    this.#select('');
  }

  /** @param {Scene} scene */
  show(scene) {
    this.#scene = scene;
    this.#display(scene);
  }

  /** @param {Scene} scene */
  #display(scene) {
    const drag = this.#press?.hasMoved ? this.#press.drag : undefined;
    const svg = document.adoptNode(new DOMParser().parseFromString(scene.svg, 'image/svg+xml').documentElement);
    if (!(svg instanceof SVGSVGElement)) throw new Error('the picture cannot be read');
    const [before, isFirst] = [this.#figures, !this.#element.firstChild];
    this.#figures = dress(svg, scene);
    this.camera.attach(svg, isFirst, !!drag);
    this.#element.replaceChildren(svg);
    if (drag) this.#follow(drag);
    else if (!isFirst) morph(before, this.#figures, svg);
    this.#select(this.#selected);
  }

  /** @param {string} key */
  #select(key) {
    this.#figures.get(this.#selected)?.element.classList.remove('selected');
    const figure = this.#figures.get(key);
    figure?.element.classList.add('selected');
    this.#selected = figure ? key : '';
    this.#listener.select(figure);
  }

  /** @param {PointerEvent} event */
  #pressed(event) {
    if (event.button !== 0 || event.ctrlKey || event.metaKey) return;
    const target = event.target instanceof Element ? event.target.closest('[data-key]') : null;
    const key = target?.getAttribute('data-key') ?? '';
    const node = this.#figures.get(key)?.node;
    // A group may fill the stage, so dragging it pans unless it is selected.
    const isNode = node && (node.kind !== 'group' || key === this.#selected) && this.#listener.canDrag();
    const drag = isNode ? { node, place: placeOf(node), isAsking: false } : undefined;
    this.#pointers.set(event.pointerId, event);
    this.#press ??= { start: event, key, drag, hasMoved: false };
    this.#element.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  #moved(event) {
    const [press, last] = [this.#press, this.#pointers.get(event.pointerId)];
    if (!press || !last) return;
    press.hasMoved ||= distance(press.start, event) >= CLICK_SLACK;
    if (!press.hasMoved) return;
    this.#pointers.set(event.pointerId, event);
    const other = [...this.#pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    if (other) this.camera.zoom(distance(other, event) / distance(other, last) || 1, other);
    else if (press.drag) this.#drag(press.drag, event.clientX - press.start.clientX, event.clientY - press.start.clientY);
    else this.camera.pan(event.clientX - last.clientX, event.clientY - last.clientY);
  }

  /**
   * Takes a node so many pixels away from where it started.
   * @param {Drag} drag
   * @param {number} right
   * @param {number} down
   */
  #drag(drag, right, down) {
    const [x, y] = placeOf(drag.node);
    /** @type {(from: number, pixels: number) => number} */
    const moved = (from, pixels) => (pixels ? Math.max(PADDING, Math.round(from + pixels / this.camera.view.scale)) : from);
    drag.place = [moved(x, right), moved(y, down)];
    this.#follow(drag);
    void this.#preview(drag);
  }

  /**
   * Keeps the node under the pointer, which may be ahead of the picture.
   * @param {Drag} drag
   */
  #follow({ node: { id, origin: [left, top] }, place }) {
    const figure = this.#figures.get(`node ${id}`);
    if (!figure?.node) return;
    const [x, y, width, height] = figure.node.box;
    figure.box = [left + place[0], top + place[1], width, height];
    figure.element.style.transform = `translate(${figure.box[0] - x}px, ${figure.box[1] - y}px)`;
  }

  /**
   * Shows the drawing that a drop would give. One request is under way at a time, so places in between are skipped.
   * @param {Drag} drag
   */
  async #preview(drag) {
    if (drag.isAsking) return;
    const { place } = drag;
    drag.isAsking = true;
    // If the place is refused, the drop will tell why.
    const scene = await this.#listener.preview(drag.node.id, ...place).catch(() => undefined);
    drag.isAsking = false;
    if (this.#press?.drag !== drag) return;
    if (scene) this.#display(scene);
    if (String(drag.place) !== String(place)) await this.#preview(drag);
  }

  /** @param {PointerEvent} event */
  async #released(event) {
    const press = this.#press;
    this.#pointers.delete(event.pointerId);
    this.#press = undefined;
    if (!press) return;
    if (!press.hasMoved) return this.#select(press.key);
    if (!press.drag) return;
    const isDropped = event.type === 'pointerup' && (await this.#listener.drop(press.drag.node.id, ...press.drag.place));
    if (!isDropped && this.#scene) this.#display(this.#scene);
  }

  /** @param {KeyboardEvent} event */
  #typed({ key, ctrlKey, metaKey, altKey }) {
    if (ctrlKey || metaKey || altKey) return;
    /** @type {(less: string, more: string) => number} */
    const along = (less, more) => Number(key === more) - Number(key === less);
    if (key.startsWith('Arrow')) this.camera.pan(KEY_STEP * along('ArrowRight', 'ArrowLeft'), KEY_STEP * along('ArrowDown', 'ArrowUp'));
    else if (key === '+' || key === '-') this.camera.zoom(ZOOM_STEP ** along('-', '+'));
    else if (key === '0') this.camera.fit();
    else if (key === 'Escape') this.#select('');
  }
}

/** @type {(node: SceneNode) => [number, number]} */
const placeOf = ({ box: [x, y], origin: [left, top] }) => [x - left, y - top];

/** @type {(a: PointerEvent, b: PointerEvent) => number} */
const distance = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

/**
 * Finds the figures of a picture, marks the pinned nodes, and makes edges easy to hit.
 * @param {SVGSVGElement} svg
 * @param {Scene} scene
 * @returns {Map<string, Figure>}
 */
function dress(svg, { nodes, edges }) {
  /** @type {Map<string, Figure>} */
  const figures = new Map();
  /** @type {(selector: string) => SVGGElement[]} */
  const all = (selector) => [...svg.children].filter((child) => child instanceof SVGGElement).filter((child) => child.matches(selector));
  // A graph's own classes come after the first, and may be any.
  all('[class^="node"], [class^="group"]').forEach((element, index) => {
    const node = nodes[index];
    if (!node) return;
    figures.set(`node ${node.id}`, { element, markup: element.innerHTML, box: node.box, node });
    element.dataset.key = `node ${node.id}`;
    element.classList.toggle('collapsed', node.kind === 'collapsed');
    if (node.pinned) add(element, 'circle', { class: 'pin', cx: node.box[0] + node.box[2] / 2, cy: node.box[1], r: 4.5 });
  });
  all('[class^="edge"]').forEach((element, index) => {
    figures.set(`edge ${edges[index]}`, { element, markup: element.innerHTML, edge: edges[index] });
    element.dataset.key = `edge ${edges[index]}`;
    add(element, 'path', { class: 'reach', d: [...element.querySelectorAll('.line')].map((line) => line.getAttribute('d')).join('') });
  });
  for (const element of all('[class^="port"]')) figures.set(`port ${element.innerHTML}`, { element, markup: '' });
  for (const link of svg.querySelectorAll('a')) link.setAttribute('target', '_blank');
  return figures;
}

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function add(parent, tag, attributes) {
  const element = parent.appendChild(document.createElementNS(SVG, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
}
