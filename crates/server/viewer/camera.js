// Which part of the drawing shows, and how large.
import { duration } from './morph.js';

/** @typedef {{ x: number, y: number, scale: number }} View The point in the middle, and pixels per unit. */

const MARGIN = 36;
const LARGEST_FIT = 1.5;
const LARGEST_SCALE = 16;

export class Camera {
  /** @type {View} */
  view = { x: 0, y: 0, scale: 1 };
  /** @type {SVGSVGElement | undefined} */
  #svg;
  #extent = new DOMRect();
  /** The whole drawing is kept in sight until the user pans or zooms. */
  #isFitting = true;
  #frame = 0;
  #stage;

  /** @param {HTMLElement} stage */
  constructor(stage) {
    this.#stage = stage;
    new ResizeObserver(() => this.#set(this.#isFitting ? this.#fitting() : this.view)).observe(stage);
  }

  /**
   * Looks at a new picture.
   * @param {SVGSVGElement} svg
   * @param {boolean} isFirst whether it is of another graph than the last
   * @param {boolean} isHeld whether the view must stay as it is, as under a node that is being dragged
   */
  attach(svg, isFirst, isHeld) {
    this.#extent = DOMRect.fromRect(svg.viewBox.baseVal);
    this.#svg = svg;
    this.#isFitting ||= isFirst;
    this.#set(isFirst ? this.#fitting() : this.view);
    if (this.#isFitting && !isHeld) this.fit();
  }

  fit() {
    this.#isFitting = true;
    const [from, to, start] = [this.view, this.#fitting(), performance.now()];
    const step = () => {
      const time = Math.min(1, (performance.now() - start) / (duration() || Number.MIN_VALUE) || 0);
      /** @type {(a: number, b: number) => number} */
      const mix = (a, b) => a + (b - a) * time * time * (3 - 2 * time);
      this.#set({ x: mix(from.x, to.x), y: mix(from.y, to.y), scale: 1 / mix(1 / from.scale, 1 / to.scale) });
      if (time < 1) this.#frame = requestAnimationFrame(step);
    };
    step();
  }

  /**
   * Moves the drawing by so many pixels.
   * @param {number} right
   * @param {number} down
   */
  pan(right, down) {
    const { x, y, scale } = this.view;
    this.#isFitting = false;
    this.#set({ x: x - right / scale, y: y - down / scale, scale });
  }

  /**
   * @param {number} factor
   * @param {{ clientX: number, clientY: number }} [pointer] what stays in place, if not the middle
   */
  zoom(factor, pointer) {
    const [box, old] = [this.#stage.getBoundingClientRect(), this.view];
    const scale = Math.min(LARGEST_SCALE, Math.max(this.#fitting().scale / 4, old.scale * factor));
    const [right, down] = pointer ? [pointer.clientX - box.x - box.width / 2, pointer.clientY - box.y - box.height / 2] : [0, 0];
    const shift = 1 / old.scale - 1 / scale;
    this.#isFitting = false;
    this.#set({ x: old.x + right * shift, y: old.y + down * shift, scale });
  }

  /** @returns {View} */
  #fitting() {
    const { x, y, width, height } = this.#extent;
    /** @type {(room: number, length: number) => number} */
    const ratio = (room, length) => Math.max(1, room - 2 * MARGIN) / length;
    const scale = Math.min(LARGEST_FIT, ratio(this.#stage.clientWidth, width), ratio(this.#stage.clientHeight, height));
    return { x: x + width / 2, y: y + height / 2, scale };
  }

  /** @param {View} view */
  #set(view) {
    cancelAnimationFrame(this.#frame);
    this.view = view;
    const [width, height] = [this.#stage.clientWidth / view.scale, this.#stage.clientHeight / view.scale];
    this.#svg?.setAttribute('viewBox', `${view.x - width / 2} ${view.y - height / 2} ${width} ${height}`);
  }
}
