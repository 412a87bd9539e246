// The ways in which clients use the types of elkjs.

import ELK, { ElkExtendedEdge, ElkLabel, ElkNode, ElkPoint, ElkPort, ElkPrimitiveEdge, LayoutOptions } from 'elkjs';
import Api, { ELK as Engine, ELKConstructorArguments, ElkEdge, ElkGraphElement, ElkShape } from 'elkjs/lib/elk-api.js';
import Bundled, { ElkEdgeSection, ElkLayoutArguments, ElkLayoutOptionDescription } from 'elkjs/lib/elk.bundled.js';

const layoutOptions: LayoutOptions = { 'elk.direction': 'DOWN' };
const direction: string = layoutOptions['elk.direction'];
const settings: ELKConstructorArguments = { defaultLayoutOptions: { direction }, algorithms: ['layered'] };
const engines: Engine[] = [new ELK(), new Bundled(settings), new Api({ workerFactory: (url) => new Worker(url!) })];

const label: ElkLabel = { text: 'in' };
const port: ElkPort = { id: 'p', labels: [label] };
const edge: ElkExtendedEdge = { id: 'e', sources: ['p'], targets: ['b'] };
const old: ElkPrimitiveEdge = { id: 'f', source: 'a', sourcePort: 'p', target: 'b' };
export const all: [ElkShape, ElkEdge, ElkGraphElement] = [port, old, edge];

export async function typed(graph: ElkNode, args: ElkLayoutArguments): Promise<ElkPoint[]> {
  const result: ElkNode = await engines[0].layout(graph, args);
  const sections: ElkEdgeSection[] = result.edges?.flatMap((each) => each.sections ?? []) ?? [];
  return sections.flatMap((section) => [section.startPoint, ...(section.bendPoints ?? []), section.endPoint]);
}

export async function withOwnFields() {
  const children = [{ id: 'a', width: 10, height: 10, colour: 'red' }];
  const result = await new ELK().layout({ id: 'root', layoutOptions, children, edges: [edge] });
  return result.children?.map((node): [string, number] => [node.colour, node.x ?? 0]);
}

export const generic = <Graph extends ElkNode>(graph: Graph): Promise<ElkNode> => engines[1].layout(graph);
export const known: Promise<ElkLayoutOptionDescription[]> = engines[2].knownLayoutOptions();
engines.forEach((engine) => engine.terminateWorker());

// @ts-expect-error A node needs an id.
engines[0].layout({ children: [] });

export * from 'elkjs';
export const instance: InstanceType<typeof ELK> = new Bundled();
export const engine: Engine = instance;
