import { invalid } from '../http/invalid.js';
import type { EdgeQuery, PropertySchema, QueriedEdges } from './graph-engine.js';
import { formatValueType, isNumber } from './value-type.js';

/** Throws unless these are the columns of an edge query. */
export function checkEdgeColumns(columns: PropertySchema[], weightColumn?: string): void {
  const names = columns.map(({ name }) => name);
  const [source, target] = columns.map(({ type }) => formatValueType(type));
  if (source !== 'NODE' || target !== 'NODE' || new Set(names).size < names.length) {
    throw invalid(
      'query',
      'must return two nodes, under different names, as in MATCH (a)-[e]->(b) RETURN a, b',
    );
  }
  if (weightColumn === undefined) {
    if (names.length === 2) return;
    throw invalid('query', `also returns ${names[2]}. Name it in weight_property, or leave it out`);
  }
  if (names.length === 3 && names[2] === weightColumn && isNumber(columns[2].type)) return;
  throw invalid(
    'weight_property',
    `must name the query's third and last column, a number: RETURN a, b, e.cost AS ${weightColumn}`,
  );
}

/** Collects edges between nodes of any label, and then numbers just the nodes that it has met. */
export class EdgeList {
  private readonly bases = new Map<string, number>();
  private readonly isMet: Uint8Array;
  private readonly sources: Uint32Array;
  private readonly targets: Uint32Array;
  private readonly weights?: Float64Array;
  private edgeCount = 0;

  constructor(
    private readonly labels: EdgeQuery['labels'],
    capacity: number,
    isWeighted: boolean,
  ) {
    let nodeCount = 0;
    for (const { name, rowCount } of labels) {
      this.bases.set(name, nodeCount);
      nodeCount += rowCount;
    }
    this.isMet = new Uint8Array(nodeCount);
    this.sources = new Uint32Array(capacity);
    this.targets = new Uint32Array(capacity);
    this.weights = isWeighted ? new Float64Array(capacity) : undefined;
  }

  /** Returns the number by which `addEdge` knows the node. */
  addNode(label: string, position: number): number {
    const node = (this.bases.get(label) as number) + position;
    this.isMet[node] = 1;
    return node;
  }

  addEdge(source: number, target: number, weight: number): void {
    this.sources[this.edgeCount] = source;
    this.targets[this.edgeCount] = target;
    if (this.weights) this.weights[this.edgeCount] = weight;
    this.edgeCount++;
  }

  toAdjacency(): QueriedEdges {
    const { positions, numberOf, nodeCount } = this.numberNodes();
    const offsets = new Uint32Array(nodeCount + 1);
    for (let edge = 0; edge < this.edgeCount; edge++) offsets[numberOf[this.sources[edge]] + 1]++;
    for (let node = 0; node < nodeCount; node++) offsets[node + 1] += offsets[node];

    const next = offsets.slice();
    const targets = new Uint32Array(this.edgeCount);
    const weights = this.weights && new Float64Array(this.edgeCount);
    for (let edge = 0; edge < this.edgeCount; edge++) {
      const slot = next[numberOf[this.sources[edge]]]++;
      targets[slot] = numberOf[this.targets[edge]];
      if (weights && this.weights) weights[slot] = this.weights[edge];
    }
    return { positions, offsets, targets, weights };
  }

  private numberNodes(): { positions: Uint32Array[]; numberOf: Uint32Array; nodeCount: number } {
    const numberOf = new Uint32Array(this.isMet.length);
    let nodeCount = 0;
    const positions = this.labels.map(({ name, rowCount }) => {
      const base = this.bases.get(name) as number;
      const met: number[] = [];
      for (let position = 0; position < rowCount; position++) {
        if (!this.isMet[base + position]) continue;
        met.push(position);
        numberOf[base + position] = nodeCount++;
      }
      return Uint32Array.from(met);
    });
    return { positions, numberOf, nodeCount };
  }
}
