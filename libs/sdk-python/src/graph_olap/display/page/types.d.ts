// The page's scripts are put into one <script>, and so share one scope.

/** Anything nested, and an integer past 2^53, arrives as text. */
type Value = string | number | boolean | null;
type Properties = Record<string, Value>;

/** What the page is given. An edge may name nodes that are not listed. */
interface Picture {
  nodes: (Properties & { _id: string; _label: string })[];
  edges: (Properties & { _type: string; _src: string; _dst: string })[];
  options: {
    color?: string | null;
    color_scale?: 'categories' | 'gradient' | null;
    size?: string | null;
    label?: string | null;
    note?: string | null;
  };
}

interface GraphNode extends d3.SimulationNodeDatum {
  kind: string;
  properties: Map<string, Value>;
  neighbours: Set<GraphNode>;
  degree: number;
  caption: string;
  color: string;
  /** Nodes of one group are laid out together. */
  group: Value;
  radius: number;
  x: number;
  y: number;
}

interface GraphEdge {
  kind: string;
  properties: Map<string, Value>;
  source: GraphNode;
  target: GraphNode;
  /** How many earlier edges have the same source and target. */
  parallel: number;
}

interface Graph {
  nodes: GraphNode[];
  edges: GraphEdge[];
}

interface LegendEntry {
  text: string;
  color: string;
  nodes: GraphNode[];
}

/** What stands out while the rest fades. */
interface Focus {
  nodes: Set<GraphNode>;
  edges: GraphEdge[];
}

interface View {
  width: number;
  height: number;
  transform: d3.ZoomTransform;
  focus?: Focus;
}

type Point = [x: number, y: number];
