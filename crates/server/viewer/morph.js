// Animates a new picture from the look of the old one. The new one is complete from the start.

/**
 * @typedef {object} Figure A node, an edge or a port in a picture.
 * @property {SVGGElement} element
 * @property {string} markup
 * @property {[number, number, number, number]} [box] Of a node.
 */

const DURATION = 450;

/** More figures than this at once would stutter, so the whole picture fades in instead. */
const MOST_FIGURES = 800;

/** A line changes its course as a chain of this many pieces. */
const PIECES = 40;

export const duration = () => (matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : DURATION);

/** @type {(element: Element, frames: PropertyIndexedKeyframes) => Animation} */
const animate = (element, frames) => element.animate(frames, { duration: duration(), easing: 'ease-in-out' });

/** @param {Element} element */
const appearLate = (element) => animate(element, { opacity: [0, 0, 1], offset: [0, 0.7, 1] });

/**
 * @param {Map<string, Figure>} before
 * @param {Map<string, Figure>} after
 * @param {SVGSVGElement} svg the picture that holds the figures `after`
 */
export function morph(before, after, svg) {
  const changed = [...after].filter(([key, { markup, box }]) => {
    const old = before.get(key);
    return old?.markup !== markup || String(old.box) !== String(box);
  });
  const gone = [...before].filter(([key]) => !after.has(key));
  if (changed.length + gone.length > MOST_FIGURES) return void animate(svg, { opacity: [0.3, 1] });
  for (const [key, { element, box }] of changed) {
    const old = before.get(key);
    if (old?.box && box) moveNode(element, old.box, box);
    else if (old && element.classList.contains('edge')) bendEdge(old.element, element);
    else if (old) appearLate(element);
    else animate(element, { opacity: [0, 1] });
  }
  for (const [, { element }] of gone) {
    element.removeAttribute('id');
    element.classList.add('ghost');
    svg.append(element);
    animate(element, { opacity: [1, 0] }).onfinish = () => element.remove();
  }
}

/**
 * @param {SVGGElement} element
 * @param {[number, number, number, number]} from
 * @param {[number, number, number, number]} to
 */
function moveNode(element, [x, y, width, height], [toX, toY, toWidth, toHeight]) {
  animate(element, { transform: [`translate(${x - toX}px, ${y - toY}px)`, 'none'] });
  const shape = element.querySelector('rect.shape');
  if (shape && (width !== toWidth || height !== toHeight)) {
    animate(shape, { width: [`${width}px`, `${toWidth}px`], height: [`${height}px`, `${toHeight}px`] });
  }
}

/**
 * @param {SVGGElement} old
 * @param {SVGGElement} element
 */
function bendEdge(old, element) {
  const lines = old.querySelectorAll('path.line');
  element.querySelectorAll('path.line').forEach((line, index) => {
    const from = lines[index];
    if (from instanceof SVGPathElement && line instanceof SVGPathElement) animate(line, { d: [chain(from), chain(line)] });
    else appearLate(line);
  });
  element.querySelectorAll('.arrow, .junction, .backing, text').forEach(appearLate);
}

/** @param {SVGPathElement} line */
function chain(line) {
  const length = line.getTotalLength();
  const points = Array.from({ length: PIECES + 1 }, (_, index) => line.getPointAtLength((length * index) / PIECES));
  return `path("M${points.map(({ x, y }) => `${x} ${y}`).join('L')}")`;
}
