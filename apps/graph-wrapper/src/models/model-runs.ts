import { checkParameters, modelsNamed } from '@graph-olap/algorithms';
import type { Algorithm, Models, TrainedModel } from '@graph-olap/algorithms';
import type { AlgorithmRunDto } from '@graph-olap/contracts';
import { AppError } from '@graph-olap/domain';
import type { Actor } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import type { ComputedOutcome, Method } from '../algorithms/method.js';
import { givenParameters, parametersInForce } from '../algorithms/plan.js';
import type { Plan } from '../algorithms/plan.js';
import { GraphEngine } from '../engine/graph-engine.js';
import { invalid, refuseFields } from '../http/invalid.js';
import { findNamed } from '../projections/selection.js';
import { classTypeOf, withClasses } from './classes.js';
import type { ClassType } from './classes.js';
import { ModelFiles } from './model-files.js';
import type { StoredModel } from './model-files.js';
import {
  describeSelection,
  labelRanges,
  requireTrainedOrientation,
  withTrainingDefaults,
} from './training-graph.js';

const MAX_MODELS = 100;

/** Gives a run the models that it reads, and keeps the one that it trains. */
@Injectable()
export class ModelRuns {
  constructor(
    private readonly files: ModelFiles,
    private readonly engine: GraphEngine,
  ) {}

  /** @param makePlan Plans a request as for an algorithm without models. */
  async plan(
    caller: Actor,
    { algorithm }: Method,
    request: AlgorithmRunDto,
    makePlan: (request: AlgorithmRunDto) => Plan,
  ): Promise<Plan> {
    if (!algorithm.trains && !algorithm.applies) return makePlan(request);
    const read = await this.readModels(algorithm, request);
    const applied = algorithm.applies && read[0];
    const plain = makePlan(applied ? withTrainingDefaults(request, applied.description) : request);
    for (const { description } of read) requireTrainedOrientation(plain.selection, description);
    const models = new Map(read.map(({ description, model }) => [description.name, model]));
    const plan = withModels(plain, request, models);
    if (applied) return { ...plan, finish: async (outcome) => decode(outcome, plain, applied) };
    if (plan.mode !== 'estimate') await this.requireRoom(plan);
    return { ...plan, finish: (outcome) => this.keep(caller, plan, outcome) };
  }

  private async readModels(
    algorithm: Method['algorithm'],
    request: AlgorithmRunDto,
  ): Promise<StoredModel[]> {
    const { values } = checkParameters(algorithm as Algorithm, givenParameters(request));
    const read: StoredModel[] = [];
    for (const [name, kind] of modelsNamed(algorithm, values)) {
      const stored = await this.files.read(name);
      if (stored.model.kind !== kind) {
        const problem = `${name} is a ${stored.model.kind} model. Choose one of ${kind}_train`;
        throw invalid('model_name', problem);
      }
      read.push(stored);
    }
    return read;
  }

  private async requireRoom({ values }: Plan): Promise<void> {
    const name = String(values.model_name);
    if (!this.files.has(name)) {
      if ((await this.files.count()) < MAX_MODELS) return;
      throw invalid('model_name', `would pass the limit of ${MAX_MODELS} models. Delete one`);
    }
    if (values.replace) return;
    throw new AppError(
      'ALREADY_EXISTS',
      `Model ${name} already exists. Choose another model_name, or set replace to true.`,
      { resource_type: 'model', resource_id: name },
    );
  }

  private async keep(
    caller: Actor,
    plan: Plan,
    outcome: ComputedOutcome,
  ): Promise<ComputedOutcome> {
    const model = outcome.model as TrainedModel;
    const name = String(plan.values.model_name);
    // Another run may have taken the name before this one took the lock.
    await this.requireRoom(plan);
    const classes = model.kind === 'node_classification' ? model.classes : null;
    await this.files.save({
      model,
      classType: classes ? await this.classType(plan, classes) : undefined,
      description: {
        name,
        kind: model.kind,
        applies_to: model.kind === 'graphsage' ? 'any_graph' : model.scope,
        trained_on: describeSelection(plan),
        parameters: parametersInForce(plan),
        metrics: model.metrics,
        classes,
        created_by: caller.username,
        created_at: new Date().toISOString(),
      },
    });
    return { summary: { model_name: name, ...outcome.summary } };
  }

  private async classType({ selection, properties }: Plan, classes: string[]): Promise<ClassType> {
    const [target] = properties.target_property;
    const known = await this.engine.properties();
    const declared = selection.labels.flatMap(
      ({ name }) => findNamed(known.get(name) ?? [], target.name)?.type ?? [],
    );
    return classTypeOf(classes, declared);
  }
}

/** Adds what the steps and the models read. */
function withModels(plan: Plan, request: AlgorithmRunDto, models: Models): Plan {
  const { algorithm } = plan.method;
  const needs = algorithm.needs?.(plan.values, models);
  if (!needs?.weights) {
    const problem = 'has no effect: no step reads weights. Leave it out';
    refuseFields(request, ['weight_property', 'default_weight'], problem);
  }
  const bound: Method['algorithm'] = {
    ...algorithm,
    needsKeyOrder: needs?.keyOrder,
    weights: needs?.weights ? algorithm.weights : undefined,
    estimate: (size, values) => algorithm.estimate({ ...size, models }, values),
  };
  return {
    ...plan,
    method: { ...plan.method, algorithm: bound },
    nodes: { ...plan.nodes, ...needs?.nodes },
    properties: { ...plan.properties, ...needs?.properties },
    otherInputs: { models, labels: labelRanges(plan.selection) },
  };
}

function decode(outcome: ComputedOutcome, { values }: Plan, stored: StoredModel): ComputedOutcome {
  const { description, classType } = stored;
  if (!description.classes || !classType) return outcome;
  if (values.output === 'class') return withClasses(outcome, description.classes, classType);
  return { ...outcome, valueType: 'DOUBLE' };
}
