// React Flow with positions from dagre, and a button for each direction. React Flow draws the edges itself.

import dagre from '@dagrejs/dagre';
import { Panel, ReactFlow, ReactFlowProvider, useNodesState, useReactFlow } from '@xyflow/react';
import '@xyflow/react/dist/style.css';
import { createElement, useEffect } from 'react';

const [WIDTH, HEIGHT] = [150, 40];
const STEPS = ['order', 'pay', 'pick', 'invoice', 'pack', 'label', 'ship'];
const EDGES = ['order pay', 'order pick', 'pay invoice', 'pick pack', 'pick label', 'pack ship', 'label ship'].map((id) => {
  const [source, target] = id.split(' ');
  return { id, source, target, type: 'smoothstep' };
});

// One graph serves every layout, as is usual among users of React Flow.
const graph = new dagre.graphlib.Graph().setDefaultEdgeLabel(() => ({}));

function placedNodes(rankdir) {
  graph.setGraph({ rankdir });
  for (const id of STEPS) graph.setNode(id, { width: WIDTH, height: HEIGHT });
  for (const { source, target } of EDGES) graph.setEdge(source, target);
  dagre.layout(graph);
  const [targetPosition, sourcePosition] = rankdir === 'LR' ? ['left', 'right'] : ['top', 'bottom'];
  return STEPS.map((id) => {
    const { x, y } = graph.node(id);
    return { id, data: { label: id }, position: { x: x - WIDTH / 2, y: y - HEIGHT / 2 }, targetPosition, sourcePosition };
  });
}

function Steps() {
  const [nodes, setNodes, onNodesChange] = useNodesState(() => placedNodes('TB'));
  const { fitView } = useReactFlow();
  useEffect(() => void fitView(), [nodes, fitView]);
  const buttons = ['TB', 'LR'].map((key) => createElement('button', { key, onClick: () => setNodes(placedNodes(key)) }, key));
  return createElement(ReactFlow, { nodes, edges: EDGES, onNodesChange }, createElement(Panel, { position: 'top-right' }, buttons));
}

export const flow = createElement(ReactFlowProvider, null, createElement(Steps));
