// Writes a route as dagre's `points`. The line stays the same, and only gains points along it.

/** @typedef {{ x: number, y: number }} Point */

/**
 * Callers drop the two ends and still need a point. And they smooth the line into a B-spline, which keeps close to a
 * corner only if points are near it.
 * @param {{ startPoint: Point, bendPoints?: Point[], endPoint: Point }} section
 * @param {number} reach How far from a corner the next point may be.
 */
export function points({ startPoint, bendPoints, endPoint }, reach) {
  if (!bendPoints) return [startPoint, between(startPoint, endPoint, 0.5), endPoint];
  const line = [startPoint];
  for (let index = 0; index <= bendPoints.length; index++) {
    const [from, to] = [bendPoints[index - 1] ?? startPoint, bendPoints[index] ?? endPoint];
    const share = reach / Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
    if (share < 0.5 && from !== startPoint) line.push(between(from, to, share));
    if (share < 0.5 && to !== endPoint) line.push(between(to, from, share));
    line.push(to);
  }
  return line;
}

/** @param {Point} from @param {Point} to @param {number} share */
function between(from, to, share) {
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}
