// Graphs for the tests.

export const pair = () => ({
  id: 'root',
  children: [
    { id: 'a', width: 30, height: 30 },
    { id: 'b', width: 30, height: 30 },
  ],
  edges: [{ id: 'ab', sources: ['a'], targets: ['b'] }],
});

/** A graph with groups, ports, cycles, self-loops, and labels of which some have no size. */
export function generated(seed, count) {
  const random = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const root = { id: 'root', children: [], edges: [] };
  const [parents, ends] = [[root], []];
  for (let index = 0; index < count; index++) {
    const [id, siblings] = [`n${index}`, parents[random(parents.length)].children];
    const node = { id, width: 30 + random(400) / 10, height: 20 + random(40), ports: [] };
    for (let port = random(3); port > 0; port--) node.ports.push({ id: `${id}.${port}`, width: 6, height: 6 });
    ends.push(id, ...node.ports.map((port) => port.id));
    if (random(10) > 0) siblings.push(node);
    else parents.push(siblings[siblings.push({ id: `g${index}`, labels: [{ text: 'Grüße 群' }], children: [node] }) - 1]);
  }
  for (let index = 0; index < 1.3 * count; index++) {
    const source = random(ends.length);
    const target = (source + random(25)) % ends.length;
    const labels = random(6) === 0 ? [{ text: `edge ${index}` }] : [];
    root.edges.push({ id: `e${index}`, sources: [ends[source]], targets: [ends[target]], labels });
  }
  return root;
}

/** One node, `depth` levels below the root. */
export function nested(depth) {
  let node = { id: 'leaf', width: 10, height: 10 };
  for (let level = 0; level < depth; level++) node = { id: `level${level}`, children: [node] };
  return node;
}
