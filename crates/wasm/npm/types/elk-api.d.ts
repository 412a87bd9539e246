// The types of the package. Those whose names begin with `Elk` or `ELK` are named as in elkjs. build.js adds the class.

/** Options by their keys, such as `{ 'elk.direction': 'DOWN' }`. */
export interface LayoutOptions {
  [key: string]: string;
}

export interface ElkPoint {
  x: number;
  y: number;
}

/** What nodes, ports, labels, edges and sections have in common. */
export interface ElkGraphElement {
  id?: string;
  labels?: ElkLabel[];
  layoutOptions?: LayoutOptions;
}

/** A box, whose position is relative to the element that holds it. */
export interface ElkShape extends ElkGraphElement {
  x?: number;
  y?: number;
  width?: number;
  height?: number;
}

/** A node, a group of nodes, or the graph itself. */
export interface ElkNode extends ElkShape {
  id: string;
  children?: ElkNode[];
  ports?: ElkPort[];
  edges?: ElkExtendedEdge[];
}

export interface ElkPort extends ElkShape {
  id: string;
}

/** A label. One without text is not laid out, and one without a size is measured. */
export interface ElkLabel extends ElkShape {
  text?: string;
}

/** What both spellings of an edge have in common. */
export interface ElkEdge extends ElkGraphElement {
  id: string;
  /** The id of the node that the edge's coordinates, and those of its labels, are relative to. */
  container?: string;
  /** Where the edge parts from others that share its line. */
  junctionPoints?: ElkPoint[];
}

/** An edge in the older spelling. Its route too is written to `sections`. */
export interface ElkPrimitiveEdge extends ElkEdge {
  source: string;
  target: string;
  sourcePort?: string;
  targetPort?: string;
  sourcePoint?: ElkPoint;
  targetPoint?: ElkPoint;
  bendPoints?: ElkPoint[];
}

/** An edge between the nodes or ports with these ids. */
export interface ElkExtendedEdge extends ElkEdge {
  sources: string[];
  targets: string[];
  sections?: ElkEdgeSection[];
}

/** The route from one source to one target. */
export interface ElkEdgeSection extends ElkGraphElement {
  id: string;
  startPoint: ElkPoint;
  bendPoints?: ElkPoint[];
  endPoint: ElkPoint;
  incomingShape?: string;
  outgoingShape?: string;
  incomingSections?: string[];
  outgoingSections?: string[];
}

export interface ElkLayoutArguments {
  /** Options for each element that does not state them, in place of the `defaultLayoutOptions`. */
  layoutOptions?: LayoutOptions;
  /** Puts the warnings in the result's `logging.logs`, and how `previous` was followed in `logging.derivation`. */
  logging?: boolean;
  /** Puts the seconds taken in the result's `logging.executionTime`. */
  measureExecutionTime?: boolean;
  /** The result of an earlier layout, to stay close to. Needs lib/full.js. */
  previous?: ElkNode;
}

export interface SvgArguments {
  /** The options that the layout was given, in place of the `defaultLayoutOptions`. */
  layoutOptions?: LayoutOptions;
  theme?: 'light' | 'dark';
}

export interface ElkCommonDescription {
  id?: string;
  name?: string;
  description?: string;
}

export interface ElkLayoutOptionDescription extends ElkCommonDescription {
  group?: string;
  type?: string;
  targets?: string[];
}

export interface ElkLayoutAlgorithmDescription extends ElkCommonDescription {
  category?: string;
  knownOptions?: string[];
  supportedFeatures?: string[];
}

export interface ElkLayoutCategoryDescription extends ElkCommonDescription {
  knownLayouters?: string[];
}

/** The caller's own type of graph, with the fields that a layout adds. */
export type LaidOut<Graph extends ElkNode> = Omit<Graph, 'children' | 'edges'> &
  Omit<ElkNode, 'children' | 'edges'> & {
    children?: (NonNullable<Graph['children']>[number] & ElkNode)[];
    edges?: (NonNullable<Graph['edges']>[number] & ElkExtendedEdge)[];
  };

/** The methods that elkjs has too. */
export interface ELK {
  /** Lays out `graph` in place and resolves to it. A worker lays out a copy instead. */
  layout<Graph extends ElkNode>(graph: Graph, args?: ElkLayoutArguments): Promise<LaidOut<Graph>>;
  /** The options that have an effect. */
  knownLayoutOptions(): Promise<ElkLayoutOptionDescription[]>;
  knownLayoutAlgorithms(): Promise<ElkLayoutAlgorithmDescription[]>;
  knownLayoutCategories(): Promise<ElkLayoutCategoryDescription[]>;
  /** Ends the worker, if there is one. Calls under way never settle, and later ones reject. */
  terminateWorker(): void;
}

/** All methods of an instance. */
export interface Tierline extends ELK {
  /** Like `layout`, but at once and in the calling thread. */
  layoutSync<Graph extends ElkNode>(graph: Graph, args?: ElkLayoutArguments): LaidOut<Graph>;
  /** A picture of the result of a layout, as a standalone SVG document. Needs lib/full.js. */
  svg(graph: ElkNode, args?: SvgArguments): Promise<string>;
  /** Like `svg`, but at once and in the calling thread. */
  svgSync(graph: ElkNode, args?: SvgArguments): string;
}

export interface ELKConstructorArguments {
  /** Options for the calls that state none. */
  defaultLayoutOptions?: LayoutOptions;
  /** The algorithms that a worker of elkjs loads. Tierline's entry point decides that itself. */
  algorithms?: string[];
  /** The address of lib/elk-worker.js or lib/full-worker.js, to run in a worker. */
  workerUrl?: string | URL;
  /** Makes the worker. It is given the `workerUrl`. */
  workerFactory?: (url?: string) => Worker;
  /** Gets each warning, such as that an option has no effect. By default the console gets each one once. */
  onWarning?: (warning: string) => void;
}

export interface Constructor {
  new (args?: ELKConstructorArguments): Tierline;
  /** The class again, for code that is compiled without `esModuleInterop`. */
  default: Constructor;
}
