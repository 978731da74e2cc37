import { buildCsr, Random, scramble } from '@graph-olap/algorithms';
import type { EdgeBlock, Graph } from '@graph-olap/algorithms';

/** Neither parallel edges nor self-loops, which the libraries treat in different ways. */
export interface EdgeList {
  nodeCount: number;
  sources: Uint32Array;
  targets: Uint32Array;
}

export const FORMS = ['directed', 'weighted', 'undirected'] as const;
export type Form = (typeof FORMS)[number];

export const GENERATORS = { rmat, grid };
export type GraphName = keyof typeof GENERATORS;

/** R-MAT (0.57, 0.19, 0.19, 0.05) with shuffled node numbers: 10M edges at scale 20. */
function rmat(scale: number): EdgeList {
  const nodeCount = 2 ** scale;
  const edgeCount = Math.round(10_000_000 * 2 ** (scale - 20));
  const random = new Random(1);
  const shuffled = random.shuffle(new Uint32Array(nodeCount).map((_, u) => u));
  const edges = new EdgeSet(nodeCount, edgeCount);
  while (edges.size < edgeCount) {
    let u = 0;
    let v = 0;
    for (let bit = 0; bit < scale; bit++) {
      const draw = random.next();
      u = 2 * u + +(draw >= 0.76);
      v = 2 * v + +(draw >= 0.57) - +(draw >= 0.76) + +(draw >= 0.95);
    }
    if (u !== v) edges.add(shuffled[u], shuffled[v]);
  }
  return edges.toList();
}

/** A street grid, numbered row by row; one street in five is one-way. */
function grid(scale: number): EdgeList {
  const nodeCount = 2 ** scale;
  const width = 2 ** Math.ceil(scale / 2);
  const random = new Random(2);
  const edges = new EdgeSet(nodeCount, 4 * nodeCount);
  const street = (u: number, v: number): void => {
    const draw = random.next();
    if (draw >= 0.1) edges.add(u, v);
    if (draw < 0.9) edges.add(v, u);
  };
  for (let u = 0; u < nodeCount; u++) {
    if ((u + 1) % width > 0) street(u, u + 1);
    if (u + width < nodeCount) street(u, u + width);
  }
  return edges.toList();
}

/** Each linked pair once. */
export function withoutDirection({ nodeCount, sources, targets }: EdgeList): EdgeList {
  const edges = new EdgeSet(nodeCount, sources.length);
  sources.forEach((u, edge) => edges.add(Math.min(u, targets[edge]), Math.max(u, targets[edge])));
  return edges.toList();
}

/** From 1 up to 100. */
export function weightsFor({ sources }: EdgeList): Float64Array {
  const random = new Random(3);
  return new Float64Array(sources.length).map(() => 1 + 99 * random.next());
}

export function blockOf(edges: EdgeList, weights?: Float64Array): EdgeBlock {
  const offsets = new Uint32Array(edges.nodeCount + 1);
  edges.sources.forEach((u) => offsets[u + 1]++);
  for (let u = 0; u < edges.nodeCount; u++) offsets[u + 1] += offsets[u];
  return { offsets, targets: edges.targets, weights, sourceBase: 0, targetBase: 0 };
}

export function project(edges: EdgeList, form: Form): Graph {
  const blocks = [blockOf(edges, form === 'weighted' ? weightsFor(edges) : undefined)];
  const orientation = form === 'undirected' ? 'undirected' : 'natural';
  return buildCsr({ nodeCount: edges.nodeCount, blocks, orientation });
}

/** The node with the most out-edges, from which most of either graph can be reached. */
export function busiestNode({ nodeCount, offsets }: Graph): number {
  let busiest = 0;
  for (let u = 1; u < nodeCount; u++) {
    if (offsets[u + 1] - offsets[u] > offsets[busiest + 1] - offsets[busiest]) busiest = u;
  }
  return busiest;
}

/** An open-addressed set; a built-in Set holds too few. A slot of 0, the loop at node 0, is empty. */
export class EdgeSet {
  size = 0;
  private readonly slots: Float64Array;

  constructor(
    private readonly nodeCount: number,
    capacity: number,
  ) {
    this.slots = new Float64Array(2 * capacity);
  }

  add(u: number, v: number): void {
    const { slots } = this;
    const key = u * this.nodeCount + v;
    let slot = (scramble(scramble(u) + v) >>> 0) % slots.length;
    while (slots[slot] !== 0 && slots[slot] !== key) slot = (slot + 1) % slots.length;
    if (slots[slot] === 0) this.size++;
    slots[slot] = key;
  }

  /** Sorted by source, then target. Spends the set. */
  toList(): EdgeList {
    const { nodeCount, slots } = this;
    let kept = 0;
    for (let slot = 0; slot < slots.length; slot++) if (slots[slot]) slots[kept++] = slots[slot];
    const keys = slots.subarray(0, kept).sort();
    const sources = new Uint32Array(kept).map((_, edge) => keys[edge] / nodeCount);
    const targets = sources.map((u, edge) => keys[edge] - u * nodeCount);
    return { nodeCount, sources, targets };
  }
}
