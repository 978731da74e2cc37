import type { Vectors } from '@graph-olap/algorithms';
import { Injectable } from '@nestjs/common';
import { abortable } from '../engine/abortable.js';
import { GraphEngine } from '../engine/graph-engine.js';
import type { Dictionary, PropertyWrite } from '../engine/graph-engine.js';
import { toCategories } from '../projections/categories.js';
import { byPosition, countNodes } from '../projections/node-numbers.js';
import { Projections } from '../projections/projections.js';
import { GraphWriter } from '../results/graph-writer.js';
import { tableOf } from '../results/result-table.js';
import { Results } from '../results/results.js';
import type { RunContext, RunResult } from './execution.js';
import type { ComputedOutcome } from './method.js';
import type { Plan } from './plan.js';

type NodeValues = Vectors | NonNullable<ComputedOutcome['values']>;

/** Sends a run's outcome where its mode says. */
@Injectable()
export class Delivery {
  constructor(
    private readonly engine: GraphEngine,
    private readonly projections: Projections,
    private readonly results: Results,
    private readonly writer: GraphWriter,
  ) {}

  async deliver(plan: Plan, outcome: ComputedOutcome, context: RunContext): Promise<RunResult> {
    const { mode, property, edgeType } = plan;
    const { labels } = plan.selection;
    const { signal } = context;
    const { pairs, dictionary } = outcome;
    const values = outcome.vectors ?? outcome.values;
    const isWhole = plan.method.algorithm.writes === 'INT64';
    const type = outcome.valueType ?? (isWhole ? 'INT64' : 'DOUBLE');
    const result = await abortable(this.results.summarise(labels, outcome), signal);

    if (edgeType && property && pairs) {
      await this.writer.writeEdges(labels, { type: edgeType, property }, pairs, signal);
      return { result, edgesWritten: pairs.scores.length };
    }
    if (!property || !values) {
      if (mode !== 'stats') this.results.keep(context.id, tableOf(labels, outcome, type));
      return { result };
    }
    if (mode === 'mutate') this.mutate(plan, property, values, dictionary);
    else await this.write(plan, { property, type, dictionary }, values, signal);
    return { result, nodesUpdated: countNodes(labels) };
  }

  private mutate(
    { named, selection }: Plan,
    name: string,
    values: NodeValues,
    dictionary?: Dictionary,
  ): void {
    const held = named?.properties ?? this.projections.propertiesOn(selection.labels);
    if ('dimension' in values) held.set({ name, feature: { name, kind: 'vector', ...values } });
    else if (dictionary) {
      const categories = toCategories(name, new Float64Array(values), (i) => dictionary.texts[i]);
      held.set({ name, categories });
    } else held.set({ name, numbers: new Float64Array(values) });
  }

  private async write(
    { named, selection: { labels } }: Plan,
    { property, ...kind }: Omit<PropertyWrite, 'labels'>,
    values: NodeValues,
    signal: AbortSignal,
  ): Promise<void> {
    if ('dimension' in values) {
      await this.writer.writeVectors(labels, property, values, signal);
    } else {
      const columns = labels.map((label) => ({
        label: label.name,
        values: byPosition(label, values),
      }));
      await this.engine.writeProperty({ property, ...kind, labels: columns }, signal);
    }
    this.projections.forgetUnnamed(property, labels);
    named?.properties.delete(property);
  }
}
