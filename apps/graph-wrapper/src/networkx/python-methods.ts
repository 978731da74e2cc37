import type { Category, Graph, GraphSize, Inputs } from '@graph-olap/algorithms';
import type { AlgorithmRunDto } from '@graph-olap/contracts';
import { AppError, ValidationError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import type { ComputeContext, ComputedOutcome, Method } from '../algorithms/method.js';
import { Instance } from '../instance/instance.js';
import { Memory } from '../projections/memory.js';
import { labelOf } from '../projections/node-numbers.js';
import { Projections } from '../projections/projections.js';
import { select } from '../projections/selection.js';
import { Settings } from '../settings.js';
import type { Call } from './call.js';
import { KeptValues } from './kept-values.js';
import { Python } from './python.js';

type Reply =
  | { refusal: string }
  | { failure: string }
  | { summary: Record<string, unknown>; column_type?: 'DOUBLE' | 'INT64' };

/** NumPy and SciPy reserve this much that they never touch. */
const RESERVED_BYTES = 512 * 2 ** 20;

/** Python, its libraries, and NetworkX's graph of dictionaries; not what the function adds. */
function pythonBytes({ nodeCount, edgeCount, isWeighted }: GraphSize): number {
  return 100 * 2 ** 20 + 900 * nodeCount + (isWeighted ? 350 : 200) * edgeCount;
}

/** Makes a call of real NetworkX into a method that the runner can take. */
@Injectable()
export class PythonMethods {
  private readonly kept: KeptValues;

  constructor(
    private readonly settings: Settings,
    private readonly instance: Instance,
    private readonly projections: Projections,
    private readonly memory: Memory,
    private readonly python: Python,
  ) {
    this.kept = new KeptValues(settings.maxKeptResultBytes);
  }

  methodFor(call: Call): Method {
    const { name, category, description, long_description, returns } = call.info;
    return {
      name,
      type: 'networkx',
      implementation: 'networkx',
      algorithm: {
        name,
        displayName: name,
        category: category as Category,
        description,
        longDescription: long_description,
        returns,
        parameters: [...call.properties, ...call.labelledEnds],
        writes: 'DOUBLE',
        weights: call.weightParameter ? 'any' : undefined,
        estimate: pythonBytes,
      },
      otherParameters: call.parameters,
      compute: (graph, inputs, context) => this.compute(call, graph, inputs, context),
    };
  }

  private async compute(
    { info: { name }, parameters, weightParameter, request }: Call,
    graph: Graph,
    inputs: Inputs,
    context: ComputeContext,
  ): Promise<ComputedOutcome> {
    const weight = graph.weights && (request.weight_property ?? 'weight');
    const properties = Object.entries(inputs.properties).flatMap(([parameter, list]) =>
      list.map((property) => ({ ...property, name: request.parameters?.[parameter] })),
    );
    const isStored = request.result_property != null && request.write_back !== false;
    const { names, hasLabels } = await this.nodeNames(request, graph.nodeCount, context);
    const given = { ...parameters };
    for (const [end, [node]] of Object.entries(inputs.nodes)) given[end] = names[node];
    if (weight && weightParameter) given[weightParameter] = weight;
    const question = {
      action: 'run',
      name,
      parameters: given,
      keys: names,
      keys_have_labels: hasLabels,
      is_undirected: graph.isUndirected,
      weight: weight ?? null,
      properties: properties.map((it) => ({ name: it.name, categories: it.categories })),
      is_stored: isStored,
      max_values: this.settings.maxNetworkxValues,
      max_memory_bytes: Math.floor(this.memory.freeBytes()) + RESERVED_BYTES,
    };
    const columns: ArrayBufferView[] = [graph.offsets, graph.targets];
    if (graph.weights) columns.push(graph.weights);
    columns.push(...properties.map(({ values }) => values));

    const { heading, column } = await this.python.ask<Reply>(question, columns, context.signal);
    if ('refusal' in heading) throw new ValidationError(heading.refusal);
    if ('failure' in heading) {
      const details = { algorithm_name: name, execution_id: context.id };
      throw new AppError('ALGORITHM_FAILED', `${name} failed: ${heading.failure}`, details);
    }
    const { summary, column_type: valueType } = heading;
    this.kept.add(summary);
    if (valueType) return { summary, values: column, valueType };
    if (isStored) summary.not_written = `${name} did not give one number for each node.`;
    return { summary };
  }

  /** The keys; or, where labels share some, `Label:key` for every node. */
  private async nodeNames(
    request: AlgorithmRunDto,
    nodeCount: number,
    context: ComputeContext,
  ): Promise<{ names: string[]; hasLabels: boolean }> {
    const keys = await context.keysOf(new Uint32Array(nodeCount).map((_, node) => node));
    const { labels } =
      request.graph == null
        ? select(this.instance.loaded(), request)
        : this.projections.find(request.graph).selection;
    const hasLabels = labels.length > 1 && new Set(keys).size < nodeCount;
    const withLabel = (key: string, node: number): string => `${labelOf(labels, node).name}:${key}`;
    return { names: hasLabels ? keys.map(withLabel) : keys, hasLabels };
  }
}
