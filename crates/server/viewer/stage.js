// Shows a scene, and lets the user pan, zoom, select, and drag nodes.
import { Camera } from './camera.js';
import { morph } from './morph.js';

/** @typedef {import('./api.js').SceneNode} SceneNode */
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
  /** @type {{ start: PointerEvent, key: string, isNode: boolean, hasMoved: boolean } | undefined} */
  #press;
  #element;
  #listener;

  /**
   * @param {HTMLElement} element
   * @param {{ select(figure?: Figure): void, canDrag(): boolean, drop(id: string, x: number, y: number): Promise<boolean> }} listener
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
    this.#element.replaceChildren();
    this.#select('');
  }

  /** @param {import('./api.js').Scene} scene */
  show(scene) {
    const svg = document.adoptNode(new DOMParser().parseFromString(scene.svg, 'image/svg+xml').documentElement);
    if (!(svg instanceof SVGSVGElement)) throw new Error('the picture cannot be read');
    const [before, isFirst] = [this.#figures, !this.#element.firstChild];
    this.#figures = dress(svg, scene);
    this.camera.attach(svg, isFirst);
    this.#element.replaceChildren(svg);
    if (!isFirst) morph(before, this.#figures, svg);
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
    const isNode = !!node && (node.kind !== 'group' || key === this.#selected) && this.#listener.canDrag();
    this.#pointers.set(event.pointerId, event);
    this.#press ??= { start: event, key, isNode, hasMoved: false };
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
    else if (press.isNode) this.#drag(press.key, event.clientX - press.start.clientX, event.clientY - press.start.clientY);
    else this.camera.pan(event.clientX - last.clientX, event.clientY - last.clientY);
  }

  /**
   * Shows a node so many pixels away from where it is drawn.
   * @param {string} key
   * @param {number} right
   * @param {number} down
   */
  #drag(key, right, down) {
    const figure = this.#figures.get(key);
    if (!figure?.node) return;
    const { box: [x, y, width, height], origin: [left, top] } = figure.node;
    /** @type {(from: number, pixels: number) => number} */
    const place = (from, pixels) => (pixels ? Math.max(PADDING, Math.round(from + pixels / this.camera.view.scale)) : from);
    figure.box = [left + place(x - left, right), top + place(y - top, down), width, height];
    figure.element.style.transform = `translate(${figure.box[0] - x}px, ${figure.box[1] - y}px)`;
  }

  /** @param {PointerEvent} event */
  async #released(event) {
    const press = this.#press;
    this.#pointers.delete(event.pointerId);
    this.#press = undefined;
    if (!press) return;
    if (!press.hasMoved) return this.#select(press.key);
    const { node, box } = this.#figures.get(press.key) ?? {};
    if (!press.isNode || !node || !box) return;
    const [x, y] = [box[0] - node.origin[0], box[1] - node.origin[1]];
    if (event.type !== 'pointerup' || !(await this.#listener.drop(node.id, x, y))) this.#drag(press.key, 0, 0);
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

/** @type {(a: PointerEvent, b: PointerEvent) => number} */
const distance = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

/**
 * Finds the figures of a picture, marks the pinned nodes, and makes edges easy to hit.
 * @param {SVGSVGElement} svg
 * @param {import('./api.js').Scene} scene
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
