import type { Graph, Inputs } from '@graph-olap/algorithms';
import { Injectable } from '@nestjs/common';
import { abortable } from '../engine/abortable.js';
import { invalid } from '../http/invalid.js';
import type { HeldProperties } from '../projections/held-properties.js';
import { NodeFeatures } from '../projections/node-features.js';
import { NodeKeys } from '../projections/node-keys.js';
import { NodeProperties } from '../projections/node-properties.js';
import { Projections } from '../projections/projections.js';
import type { Projection } from '../projections/projector.js';
import { Delivery } from './delivery.js';
import type { RunFacts } from './estimate.js';
import type { RunContext, RunResult } from './execution.js';
import { Kernels } from './kernels.js';
import type { ComputedOutcome } from './method.js';
import type { Plan } from './plan.js';

/** Takes a plan from the engine, through its kernel, to where its mode sends the results. */
@Injectable()
export class AlgorithmRunner {
  constructor(
    private readonly kernels: Kernels,
    private readonly projections: Projections,
    private readonly keys: NodeKeys,
    private readonly properties: NodeProperties,
    private readonly features: NodeFeatures,
    private readonly delivery: Delivery,
  ) {}

  /** The number, in the selected graph, of each node that the plan names. */
  async findNodes({ selection, nodes }: Plan): Promise<Inputs['nodes']> {
    const found: Inputs['nodes'] = {};
    for (const [name, wanted] of Object.entries(nodes)) {
      found[name] = await this.keys.find(selection.labels, wanted, `${name}_label`);
    }
    return found;
  }

  /** How many groups the plan's `community_property` or `target_property` makes, if it has one. */
  async countGroups(plan: Plan): Promise<number | undefined> {
    const field = plan.properties.target_property ? 'target_property' : 'community_property';
    const [wanted] = plan.properties[field] ?? [];
    if (!wanted) return undefined;
    const held = this.heldProperties(plan);
    const { categories } = await this.properties.read(plan.selection.labels, held, wanted, field);
    return categories?.length;
  }

  async measureFeatures(plan: Plan): Promise<Pick<RunFacts, 'featureWidth' | 'featureBytes'>> {
    const held = this.heldProperties(plan);
    const total = { featureWidth: 0, featureBytes: 0 };
    for (const [field, list] of Object.entries(plan.properties)) {
      for (const { name } of list.filter(({ as }) => as === 'feature')) {
        const size = await this.features.measure(plan.selection.labels, held, name, field);
        total.featureWidth += size.width;
        total.featureBytes += size.bytes;
      }
    }
    return total;
  }

  /** The plan's projection, if it is in memory. */
  projected({ named, selection }: Plan): Projection | undefined {
    return named?.selection === selection ? named : this.projections.cached(selection);
  }

  async run(plan: Plan, nodes: Inputs['nodes'], context: RunContext): Promise<RunResult> {
    const { signal } = context;
    const inputs = await abortable(this.readInputs(plan, nodes), signal);
    const projection =
      this.projected(plan) ?? (await this.projections.implicit(plan.selection, signal));
    const outcome = await this.compute(plan, graphFor(plan, projection), inputs, context);
    if (!plan.finish) return this.delivery.deliver(plan, outcome, context);
    signal.throwIfAborted();
    const finished = await plan.finish(outcome);
    // Once its model is kept, a run completes, even if it is cancelled now.
    const rest = outcome.model ? { ...context, signal: new AbortController().signal } : context;
    return this.delivery.deliver(plan, finished, rest);
  }

  private heldProperties({ named, selection }: Plan): HeldProperties {
    return named?.properties ?? this.projections.propertiesOn(selection.labels);
  }

  private async readInputs(plan: Plan, nodes: Inputs['nodes']): Promise<Inputs> {
    const { labels } = plan.selection;
    const held = this.heldProperties(plan);
    const inputs: Inputs = {
      values: plan.values,
      nodes,
      properties: {},
      features: {},
      ...plan.otherInputs,
    };
    for (const [name, list] of Object.entries(plan.properties)) {
      inputs.properties[name] = [];
      inputs.features[name] = [];
      for (const wanted of list) {
        if (wanted.as === 'feature') {
          inputs.features[name].push(await this.features.read(labels, held, wanted.name, name));
        } else {
          inputs.properties[name].push(await this.properties.read(labels, held, wanted, name));
        }
      }
    }
    if (plan.method.algorithm.needsKeyOrder)
      inputs.keyOrder = await this.properties.keyOrder(labels);
    return inputs;
  }

  private async compute(
    { method, selection: { labels } }: Plan,
    graph: Graph,
    inputs: Inputs,
    context: RunContext,
  ): Promise<ComputedOutcome> {
    const { signal, progress } = context;
    if (!method.compute) {
      const pool = await this.kernels.pool();
      return pool.run({ algorithm: method.algorithm.name, graph, inputs, progress }, signal);
    }
    const computing = method.compute(graph, inputs, {
      ...context,
      keysOf: (nodes) => this.keys.of(labels, nodes),
      nodesOf: (keys) =>
        this.keys.find(
          labels,
          keys.map((key) => ({ key })),
          'node_label',
        ),
    });
    return abortable(computing, signal);
  }
}

function graphFor({ method, selection }: Plan, { graph, negativeIn }: Projection): Graph {
  const { weights } = method.algorithm;
  if (!weights) return { ...graph, weights: undefined };
  if (weights === 'any' || negativeIn === undefined) return graph;
  throw invalid(
    'weight_property',
    `${selection.weighting?.property} is negative on an edge of ${negativeIn}, which ` +
      `${method.name} cannot take. Choose other weights, or for paths use bellman_ford`,
  );
}
