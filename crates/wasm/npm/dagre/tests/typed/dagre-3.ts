// Code for the types of dagre 3.

import dagre, { Graph, graphlib, layout, util, version } from '@dagrejs/dagre';
import type { Edge, EdgeLabel, GraphLabel, LayoutOptions, NodeLabel, Point } from '@dagrejs/dagre';

const graph: Graph<GraphLabel, NodeLabel, EdgeLabel> = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ compound: true });
graph.setGraph({ rankdir: 'LR', ranker: 'longest-path' }).setNode('a', { width: 1, height: 1, mine: version });
const options: LayoutOptions = { constraints: [{ left: 'a', right: 'b' }] };
export const x: number | undefined = util.notime('layout', () => layout(graph, options)).node('a').x;
export const lines: (Point[] | undefined)[] = graph.edges().map((edge: Edge) => graph.edge(edge).points);

const same: graphlib.Graph<GraphLabel, NodeLabel, EdgeLabel> = new dagre.graphlib.Graph<GraphLabel, NodeLabel, EdgeLabel>();
export const order: string[] = graphlib.alg.topsort(dagre.layout(same));
export const untyped: Graph = new graphlib.Graph().setDefaultEdgeLabel(() => ({}));

// @ts-expect-error A node needs its size.
same.setNode('b', {});
// @ts-expect-error This is no graph.
layout({});
