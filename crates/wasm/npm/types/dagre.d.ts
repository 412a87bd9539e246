// The types of tierline-dagre. They suit code written for dagre 3, and for dagre 0.8 with @types/dagre.

import * as library from '@dagrejs/graphlib';

/** Lays the graph out, writes the result into its labels, and returns it. */
export function layout<G extends AnyGraph>(graph: G, options?: LayoutOptions): G;

/** The version of Tierline. */
export const version: string;

export const util: {
  /** Runs `work`, and logs how long it took. */
  time<T>(name: string, work: () => T): T;
  /** Runs `work`. */
  notime<T>(name: string, work: () => T): T;
};

export type Graph<G = any, N = any, E = any> = library.Graph<G, N, E>;
export const Graph: typeof library.Graph;

/** The library `@dagrejs/graphlib`. */
export namespace graphlib {
  /** One argument types the nodes. Two or three type the labels of the graph, its nodes and its edges. */
  type Graph<G = any, N = never, E = any> = [N] extends [never] ? GraphOf<G> : library.Graph<G, N, E>;
  const Graph: {
    new <N = any>(options?: library.GraphOptions): GraphOf<N>;
    new <G, N, E = any>(options?: library.GraphOptions): library.Graph<G, N, E>;
  };
  type Edge = library.Edge;
  const alg: typeof library.alg;
  const json: typeof library.json;
  const version: string;
}

/** A graph that takes any labels, and gives them back as a layout leaves them. */
export interface GraphOf<N> extends library.Graph<any, any, any> {
  node(name: string | Label): Node<N>;
  edge<E = GraphEdge>(edge: Edge): E;
  edge<E = GraphEdge>(v: string, w: string, name?: string): E;
}

/** What `layout` needs of a graph. Every version of graphlib has it. */
export interface AnyGraph {
  graph(): unknown;
  setGraph(label: any): unknown;
  nodes(): string[];
  node(name: string): unknown;
  setNode(name: string, label: any): unknown;
  parent(name: string): string | undefined | void;
  edges(): Edge[];
  edge(edge: Edge): unknown;
  setEdge(edge: Edge, label: any): unknown;
}

export interface Point {
  x: number;
  y: number;
}

/** The name of an edge. */
export interface Edge {
  v: string;
  w: string;
  name?: string;
}

export interface Label {
  [key: string]: any;
}

/** Editors offer the values, and any other string compiles too. */
type OneOf<Values> = Values | (string & {});

/** What the graph states for its content, and a group may state otherwise. */
export interface FlowConfig {
  /** Where edges point. The default is `TB`. */
  rankdir?: OneOf<'TB' | 'BT' | 'LR' | 'RL'> | undefined;
  /** Lines nodes up with a neighbour to one side. By default they are centred. */
  align?: OneOf<'UL' | 'UR' | 'DL' | 'DR'> | undefined;
  /** Between the nodes of a rank. The default is 50. */
  nodesep?: number | undefined;
  /** The least room between ranks. The default is 50. */
  ranksep?: number | undefined;
}

export interface GraphLabel extends FlowConfig, Label {
  /** Between edges that pass through a rank. The default is 20. */
  edgesep?: number | undefined;
  marginx?: number | undefined;
  marginy?: number | undefined;
  acyclicer?: OneOf<'greedy'> | undefined;
  ranker?: OneOf<'network-simplex' | 'tight-tree' | 'longest-path'> | undefined;
  rankalign?: OneOf<'top' | 'center' | 'bottom'> | undefined;
  compound?: boolean | undefined;
  /** Written by `layout`. */
  width?: number | undefined;
  /** Written by `layout`. */
  height?: number | undefined;
}

export interface NodeConfig {
  width?: number | undefined;
  height?: number | undefined;
}

/** Fields that renderers keep in the label of a node. The layout does not read them. */
interface NodeStyle {
  label?: string | undefined;
  class?: string | undefined;
  shape?: string | undefined;
  padding?: number | undefined;
  paddingX?: number | undefined;
  paddingY?: number | undefined;
  rx?: number | undefined;
  ry?: number | undefined;
}

export interface NodeLabel extends FlowConfig, NodeStyle, Label {
  width: number;
  height: number;
  /** Of the centre. Written by `layout`, as are `y`, `rank` and `order`. */
  x?: number;
  y?: number;
  rank?: number;
  order?: number;
}

/** The label of a node after a layout. */
export type Node<T = {}> = T & Point & NodeStyle & { width: number; height: number; rank?: number; order?: number };

export interface EdgeConfig {
  /** The least number of ranks that the edge spans. The default is 1. */
  minlen?: number | undefined;
  /** A heavier edge is shorter and straighter. The default is 1. */
  weight?: number | undefined;
  /** Of the edge's label. */
  width?: number | undefined;
  /** Of the edge's label. */
  height?: number | undefined;
  /** The label is left of the edge, on it, or by default right of it. */
  labelpos?: 'l' | 'c' | 'r' | undefined;
  /** Between the edge and a label beside it. The default is 10. */
  labeloffset?: number | undefined;
}

export interface EdgeLabel extends EdgeConfig, Label {
  /** From the source's border to the target's. Written by `layout`. */
  points?: Point[];
  /** Of the label's centre. Written by `layout` if the label has a size, as is `y`. */
  x?: number;
  y?: number;
}

/** The label of an edge after a layout. */
export interface GraphEdge extends Label {
  points: Point[];
}

export interface OrderConstraint {
  left: string;
  right: string;
}

export interface LayoutConfig {
  /** Pairs of siblings that keep their order if they share a rank. */
  constraints?: OrderConstraint[];
  /** Keeps the nodes of each rank in the graph's order. */
  disableOptimalOrderHeuristic?: boolean;
  /** Logs the time of the layout. */
  debugTiming?: boolean;
  /** Ignored, with a warning. */
  customOrder?: (graph: Graph, order: (graph: Graph, options?: LayoutOptions, previous?: any) => void) => void;
  /** Ignored, with a warning. */
  useDynamic?: boolean;
  /** Ignored, with a warning. */
  corePath?: string[];
}

/** Attributes compile here, as they do with dagre, but have an effect only in labels. */
export type LayoutOptions = LayoutConfig & GraphLabel & NodeConfig & EdgeConfig;

export type WeightFunction = (edge: Edge) => number;
export type WeightFn = WeightFunction;
export type EdgeFn = (name: string) => GraphEdge[];
export type RankerFunction = (graph: Graph<GraphLabel, NodeLabel, EdgeLabel>) => void;
