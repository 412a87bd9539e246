// A script that lays out as it loads.

import dagre, { Graph } from '@dagrejs/dagre';

const graph = new Graph().setNode('a', { width: 40, height: 20 }).setNode('b', { width: 40, height: 20 }).setEdge('a', 'b');
globalThis.plain = dagre.layout(graph).node('b').y;
