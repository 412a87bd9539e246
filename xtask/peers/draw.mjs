// Lays out the ELK JSON on standard input with the defaults of elkjs or dagre, and prints the result as ELK JSON.
// Usage: node draw.mjs elkjs|dagre FOLDER, where FOLDER/node_modules holds the engine.
// For dagre, the graph points down, has no ports, and lists all its edges in the root.
import { createRequire } from 'node:module';
import path from 'node:path';
import process from 'node:process';
import { text } from 'node:stream/consumers';

/** @typedef {{ x: number, y: number, width: number, height: number }} Box */
/** @typedef {{ id: string, sources: string[], targets: string[], labels?: Box[] }} Edge */
/** @typedef {Box & { id: string, labels?: Box[], children?: Node[], edges?: Edge[] }} Node */

/** Dagre places no labels of nodes. That of a group stands this far from its top left corner, as in elkjs. */
const TITLE_INSET = 5;
/** The margin that the other engines leave around a drawing. */
const MARGIN = 12;

const [engine = '', folder = ''] = process.argv.slice(2);
const load = createRequire(path.resolve(folder, 'index.js'));

/** @param {Node} root */
function withDagre(root) {
  const { graphlib, layout } = load('@dagrejs/dagre');
  const graph = new graphlib.Graph({ compound: true, multigraph: true }).setGraph({ marginx: MARGIN, marginy: MARGIN });
  /** @param {Node} group */
  const add = (group) => {
    for (const node of group.children ?? []) {
      graph.setNode(node.id, { width: node.width, height: node.height });
      if (group !== root) graph.setParent(node.id, group.id);
      add(node);
    }
  };
  add(root);
  /** @param {Edge} edge */
  const key = ({ id, sources, targets }) => ({ v: sources[0], w: targets[0], name: id });
  for (const edge of root.edges ?? []) graph.setEdge(key(edge), { ...edge.labels?.[0] });
  layout(graph);

  /** Dagre gives centres in the whole drawing, and ELK JSON corners in the parent. @param {Box} box */
  const corner = ({ x, y, width, height }) => ({ x: x - width / 2, y: y - height / 2 });
  /** @param {Node} group @param {{ x: number, y: number }} origin */
  const place = (group, origin) => {
    for (const node of group.children ?? []) {
      const { width, height } = graph.node(node.id);
      const { x, y } = corner(graph.node(node.id));
      Object.assign(node, { x: x - origin.x, y: y - origin.y, width, height });
      for (const label of node.labels ?? []) {
        const centred = { x: (width - label.width) / 2, y: (height - label.height) / 2 };
        Object.assign(label, node.children ? { x: TITLE_INSET, y: TITLE_INSET } : centred);
      }
      place(node, { x, y });
    }
  };
  place(root, { x: 0, y: 0 });
  for (const edge of root.edges ?? []) {
    const { points, x, y } = graph.edge(key(edge));
    const section = { startPoint: points[0], bendPoints: points.slice(1, -1), endPoint: points.at(-1) };
    Object.assign(edge, { container: root.id, sections: [section] });
    for (const label of edge.labels ?? []) Object.assign(label, corner({ ...label, x, y }));
  }
  return { ...root, x: 0, y: 0, width: graph.graph().width, height: graph.graph().height };
}

const root = JSON.parse(await text(process.stdin));
const result = engine === 'elkjs' ? await new (load('elkjs/lib/elk.bundled.js'))().layout(root) : withDagre(root);
process.stdout.write(JSON.stringify(result));
