import type { Csr } from '../csr.js';
import { relaxEdges } from '../kernels/sssp.js';
import { NodeHeap } from './node-heap.js';

const UNSEEN = 0x7fffffff;

/**
 * Every shortest path from one source at a time. Nodes are known by their place in `order`, nearest
 * first; the node at place p leads on to `successors[ends[p]]` up to `successors[ends[p + 1]]`.
 * Parallel edges make one step, and weights must be positive.
 */
export class ShortestPathDag {
  size = 0;
  readonly order: Uint32Array;
  readonly ends: Uint32Array;
  readonly successors: Uint32Array;
  private readonly places: Int32Array;
  private readonly weighted?: { weights: Float64Array; costs: Float64Array; heap: NodeHeap };

  constructor(private readonly graph: Csr) {
    const { nodeCount, targets, weights } = graph;
    this.order = new Uint32Array(nodeCount);
    this.ends = new Uint32Array(nodeCount + 1);
    this.successors = new Uint32Array(targets.length + 1);
    this.places = new Int32Array(nodeCount).fill(UNSEEN);
    this.weighted = weights && {
      weights,
      costs: new Float64Array(nodeCount).fill(Infinity),
      heap: new NodeHeap(nodeCount),
    };
  }

  searchFrom(source: number): void {
    const { order, places, weighted } = this;
    for (let place = 0; place < this.size; place++) places[order[place]] = UNSEEN;
    if (!weighted) return this.searchByHops(source);

    const { weights, costs, heap } = weighted;
    for (let place = 0; place < this.size; place++) costs[order[place]] = Infinity;
    costs[source] = 0;
    heap.push(source, 0);
    for (this.size = 0; heap.size > 0; this.size++) {
      const u = heap.pop();
      order[this.size] = u;
      places[u] = this.size;
      relaxEdges(this.graph, weights, u, costs, heap);
    }
    this.linkByCost(weights, costs);
  }

  private searchByHops(source: number): void {
    const { order, places, ends, successors } = this;
    const { offsets, targets } = this.graph;
    order[0] = source;
    places[source] = 0;
    let size = 1;
    let links = 0;
    for (let place = 0, nextLevel = 0; place < size; place++) {
      if (place === nextLevel) nextLevel = size;
      const u = order[place];
      for (let edge = offsets[u], end = offsets[u + 1], previous = u; edge < end; edge++) {
        const v = targets[edge];
        if (v === previous) continue;
        previous = v;
        let placeOfV = places[v];
        if (placeOfV === UNSEEN) {
          places[v] = placeOfV = size;
          order[size++] = v;
        }
        // Always written, and kept only if it leads on, which no branch could predict.
        successors[links] = placeOfV;
        links += +(placeOfV >= nextLevel);
      }
      ends[place + 1] = links;
    }
    this.size = size;
  }

  private linkByCost(weights: Float64Array, costs: Float64Array): void {
    const { order, places, ends, successors, size } = this;
    const { offsets, targets } = this.graph;
    let links = 0;
    for (let place = 0; place < size; place++) {
      const u = order[place];
      // Of parallel edges, the lightest comes first.
      for (let edge = offsets[u], end = offsets[u + 1], previous = u; edge < end; edge++) {
        const v = targets[edge];
        const isTight = v !== previous && costs[u] + weights[edge] === costs[v];
        if (isTight && places[v] > place && places[v] < size) successors[links++] = places[v];
        previous = v;
      }
      ends[place + 1] = links;
    }
  }
}
