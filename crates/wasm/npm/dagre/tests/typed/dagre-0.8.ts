// Code for @types/dagre.

import dagre from 'dagre';
import * as all from 'dagre';
import { Graph as OldGraph } from 'graphlib';

export function centres(direction: string): number[] {
  const graph: dagre.graphlib.Graph<{ title: string }> = new dagre.graphlib.Graph<{ title: string }>();
  const attributes: dagre.GraphLabel = { rankdir: direction };
  graph.setGraph(attributes).setDefaultEdgeLabel(() => ({}));
  graph.setNode('a', { title: 'A', width: 1, height: 1 });
  dagre.layout(graph);
  const node: dagre.Node<{ title: string }> = graph.node('a');
  // @ts-expect-error A title is text.
  graph.node('a').title.toFixed();
  return [node.x, node.title.length, graph.graph().width ?? 0];
}

export function lines(graph: all.graphlib.Graph): number[][] {
  return graph.edges().map((edge: all.Edge) => graph.edge(edge).points.map((point) => point.x));
}

export const edge: all.GraphEdge = all.graphlib.json.read({ options: {}, nodes: [], edges: [] }).edge('a', 'b') as all.GraphEdge;
lines(new all.graphlib.Graph({ multigraph: true }));
all.layout(new OldGraph());
