import type { Graph, GraphSource } from '@graph-olap/algorithms';
import { Injectable } from '@nestjs/common';
import { Kernels } from '../algorithms/kernels.js';
import { abortable } from '../engine/abortable.js';
import { GraphEngine } from '../engine/graph-engine.js';
import type { EdgeQuery } from '../engine/graph-engine.js';
import type { LoadedTable } from '../loading/loaded-graph.js';
import { countNodes, numberLabels } from './node-numbers.js';
import type { Selection } from './selection.js';
import { fillWeights, weightPropertyOf } from './weights.js';

/** A selection, in the form that kernels read. */
export interface Projection {
  selection: Selection;
  graph: Graph;
  /** An undirected edge counts once. */
  edgeCount: number;
  /** An edge type that has a negative weight, if one has. */
  negativeIn?: string;
}

/** Edges as the engine gave them. `owner` names them in a message. */
type Block = GraphSource['blocks'][number] & { owner: string };

/** Reads edges from the engine and has the pool join them. Its caller must hold the lock. */
@Injectable()
export class Projector {
  constructor(
    private readonly engine: GraphEngine,
    private readonly kernels: Kernels,
  ) {}

  async fromTables(selection: Selection, signal: AbortSignal): Promise<Projection> {
    const { edges, weighting } = selection;
    const blocks: Block[] = [];
    for (const { table, from, to } of edges.filter((edge) => edge.table.rowCount > 0)) {
      const property = weighting && weightPropertyOf(table, weighting);
      const adjacency = await abortable(this.engine.adjacency(table, property), signal);
      blocks.push({ ...adjacency, sourceBase: from.base, targetBase: to.base, owner: table.name });
    }
    return this.join(selection, blocks, signal);
  }

  async fromQuery(
    job: EdgeQuery & { labels: LoadedTable[] },
    view: Pick<Selection, 'orientation' | 'weighting'>,
    checkSize: (selection: Selection, edgeCount: number) => void,
    signal: AbortSignal,
  ): Promise<Projection> {
    const { positions, ...adjacency } = await this.engine.queryEdges(job, signal);
    const tables: LoadedTable[] = job.labels;
    const found = tables.map((table, index) => ({ ...table, positions: positions[index] }));
    const labels = numberLabels(found.filter((table) => table.positions.length > 0));
    const selection = { ...view, labels, edges: [] };
    checkSize(selection, adjacency.targets.length);
    const block = { ...adjacency, sourceBase: 0, targetBase: 0, owner: 'the query' };
    return this.join(selection, [block], signal);
  }

  private async join(
    selection: Selection,
    blocks: Block[],
    signal: AbortSignal,
  ): Promise<Projection> {
    const { labels, orientation, weighting } = selection;
    if (weighting) {
      for (const block of blocks) block.weights = fillWeights(block, weighting, block.owner);
    }
    const negativeIn = blocks.find(({ weights }) => weights?.some((weight) => weight < 0))?.owner;
    const edgeCount = blocks.reduce((sum, { targets }) => sum + targets.length, 0);
    const pool = await this.kernels.pool();
    const graph = await pool.project(
      { nodeCount: countNodes(labels), blocks, orientation },
      signal,
    );
    return { selection, graph, edgeCount, negativeIn };
  }
}
