import type { Csr, GraphSource, NodeReference } from '@graph-olap/algorithms';
import { NotFoundError, ValidationError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { abortable } from '../engine/abortable.js';
import { GraphEngine } from '../engine/graph-engine.js';
import { totalRows } from '../loading/loaded-graph.js';
import type { RunContext, RunResult } from './execution.js';
import { runKernel } from './kernel-thread.js';
import type { Plan } from './plan.js';
import { findTable } from './selection.js';

/** Takes a plan from the engine, through its kernel, and back. */
@Injectable()
export class AlgorithmRunner {
  /** Edges never change, so the last run's graph serves the next on the same selection. */
  private cached?: { key: string; graph: Csr };

  constructor(private readonly engine: GraphEngine) {}

  /** The number, in the selected graph, of each node that the plan names. */
  async findNodes(plan: Plan): Promise<Record<string, number>> {
    const found = plan.nodes.map(async (node) => [node.name, await this.findNode(plan, node)]);
    return Object.fromEntries(await Promise.all(found));
  }

  async run(plan: Plan, nodes: Record<string, number>, context: RunContext): Promise<RunResult> {
    const { algorithm, labels, property } = plan;
    const { signal, progress } = context;
    const tables = [...labels, ...plan.edges.map(({ table }) => table)];
    const key = JSON.stringify([plan.orientation, tables.map(({ name }) => name)]);
    if (this.cached?.key !== key) this.cached = undefined;

    const source = this.cached?.graph ?? (await abortable(this.readGraph(plan), signal));
    const values = { ...plan.numbers, ...nodes };
    const job = { algorithm: algorithm.name, graph: source, values, progress };
    const { graph, outcome } = await runKernel(job, signal);
    this.cached = { key, graph };

    if (outcome.path) {
      return { result: await abortable(this.describePath(plan, outcome.path), signal) };
    }
    const result = outcome.summary ?? null;
    const perNode = outcome.values;
    if (!property || !algorithm.writes || !perNode) return { result };
    const columns = labels.map(({ name, base, rowCount }) => ({
      label: name,
      values: perNode.subarray(base, base + rowCount),
    }));
    await this.engine.writeProperty({ property, type: algorithm.writes, labels: columns }, signal);
    return { result, nodesUpdated: graph.nodeCount };
  }

  private async readGraph({ labels, edges, orientation }: Plan): Promise<GraphSource> {
    const blocks: GraphSource['blocks'] = [];
    for (const { table, from, to } of edges.filter((edge) => edge.table.rowCount > 0)) {
      const adjacency = await this.engine.adjacency(table);
      blocks.push({ ...adjacency, sourceBase: from.base, targetBase: to.base });
    }
    return { nodeCount: totalRows(labels), blocks, orientation };
  }

  private async findNode({ labels }: Plan, { name, key, label }: NodeReference): Promise<number> {
    const field = `${name}_label`;
    const matches: { label: string; node: number }[] = [];
    for (const table of label === undefined ? labels : [findTable(labels, label, field)]) {
      const position = await this.engine.findNode(table, key);
      if (position !== undefined) matches.push({ label: table.name, node: table.base + position });
    }
    if (matches.length === 0) throw new NotFoundError('node', key);
    if (matches.length > 1) {
      const shared = matches.map((match) => match.label).join(' and ');
      throw new ValidationError(`${shared} share the key ${key}. Choose with ${field}.`, { field });
    }
    return matches[0].node;
  }

  private async describePath({ labels }: Plan, nodes: number[]): Promise<RunResult['result']> {
    const keys = new Map<number, string>();
    for (const label of labels) {
      const own = nodes.filter((node) => node >= label.base && node < label.base + label.rowCount);
      if (own.length === 0) continue;
      const found = await this.engine.keysAt(
        label,
        own.map((node) => node - label.base),
      );
      own.forEach((node, index) => keys.set(node, found[index]));
    }
    const path = nodes.map((node) => keys.get(node));
    return {
      found: true,
      path,
      length: path.length - 1,
      source_id: path[0],
      target_id: path.at(-1),
    };
  }
}
