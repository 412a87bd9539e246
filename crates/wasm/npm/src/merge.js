// Copies the numbers of the formats crate's elk/numbers.rs into the caller's own objects, as Tierline's ELK JSON has them.

/** @typedef {import('./extract.js').Element} Element */

/** Coordinates have six decimals, so that the noise of subtraction does not show. */
const SCALE = 1e6;

/** @param {number} value */
function rounded(value) {
  const scaled = Math.trunc(Math.abs(value) * SCALE + 0.5);
  return (value < 0 && scaled > 0 ? -scaled : scaled) / SCALE;
}

/** A size that the layout kept stays exactly as it was given. @param {unknown} given @param {number} drawn */
const size = (given, drawn) => (typeof given === 'number' && Math.abs(given - drawn) < 1 / SCALE ? given : rounded(drawn));

/**
 * @param {import('./extract.js').Elements} elements
 * @param {Float64Array} numbers
 */
export function merge(elements, numbers) {
  let at = 0;
  const [nodes, ports, edges, labels] = [elements.nodes, elements.ports, elements.edges, elements.labels].map((all) => {
    const count = numbers[at++];
    const leftOut = count > 0 && new Set(numbers.subarray(at, (at += count)));
    return leftOut ? all.filter((_, index) => !leftOut.has(index)) : all;
  });
  const root = nodes[0];
  const point = () => ({ x: rounded(numbers[at++]), y: rounded(numbers[at++]) });
  /** @param {number} count */
  const points = (count) => {
    const list = [];
    while (list.length < count) list.push(point());
    return list;
  };
  const id = () => {
    const index = numbers[at++];
    if (Number.isNaN(index)) return undefined;
    return (index < 0 ? ports[-1 - index] : nodes[index]).id ?? '';
  };

  for (const boxes of [nodes, ports, labels]) {
    for (const box of boxes) {
      // The root keeps any position that it was given.
      box.x = box === root ? (box.x ?? 0) : rounded(numbers[at]);
      box.y = box === root ? (box.y ?? 0) : rounded(numbers[at + 1]);
      box.width = size(box.width, numbers[at + 2]);
      box.height = size(box.height, numbers[at + 3]);
      at += 4;
    }
  }
  // These are not laid out, but clients of elkjs count on numbers there too.
  for (const label of elements.blankLabels) for (const key of ['x', 'y', 'width', 'height']) label[key] ??= 0;

  edges.forEach((edge, index) => {
    const [container, routes] = [id(), numbers[at++]];
    const name = (edge.id ?? '') === '' ? index : edge.id;
    edge.sections = [];
    for (let route = 0; route < routes; route++) {
      const [incomingShape, outgoingShape, line] = [id(), id(), points(numbers[at++])];
      if (line.length < 2) continue;
      /** @type {Element} */
      const section = { id: `${name}_s${route}`, startPoint: line.shift(), endPoint: line.pop() };
      if (line.length > 0) section.bendPoints = line;
      section.incomingShape = incomingShape;
      section.outgoingShape = outgoingShape;
      edge.sections.push(section);
    }
    const junctions = points(numbers[at++]);
    if (junctions.length > 0) edge.junctionPoints = junctions;
    else if ('junctionPoints' in edge) delete edge.junctionPoints;
    if (container !== undefined) edge.container = container;
    else if ('container' in edge) delete edge.container;
  });
}
