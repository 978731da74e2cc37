import { setTimeout } from 'node:timers/promises';
import { DEFAULT_ALGORITHM_TIMEOUT_MS } from '@graph-olap/contracts';
import type { AlgorithmRunDto, CancelledExecutionDto, ExecutionDto } from '@graph-olap/contracts';
import { NotFoundError } from '@graph-olap/domain';
import type { Actor } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Instance } from '../instance/instance.js';
import { ModelRuns } from '../models/model-runs.js';
import { Memory } from '../projections/memory.js';
import { Projections } from '../projections/projections.js';
import { AlgorithmRunner } from './algorithm-runner.js';
import { estimateRun } from './estimate.js';
import type { Execution, RunDescription } from './execution.js';
import { Executions } from './executions.js';
import { Kernels } from './kernels.js';
import type { Method } from './method.js';
import { makePlan, parametersInForce } from './plan.js';
import type { Plan } from './plan.js';

@Injectable()
export class AlgorithmsService {
  constructor(
    private readonly instance: Instance,
    private readonly kernels: Kernels,
    private readonly projections: Projections,
    private readonly memory: Memory,
    private readonly runner: AlgorithmRunner,
    private readonly executions: Executions,
    private readonly models: ModelRuns,
  ) {}

  /** Starts a run and waits for it, so that a quick one needs no polling. Throws its failure. */
  async run(
    caller: Actor,
    method: Method,
    request: AlgorithmRunDto,
    waitSeconds: number,
  ): Promise<ExecutionDto> {
    const execution = await this.start(caller, method, request);
    const isNeverPolled = method.type === 'native' && method.name === 'shortest_path';
    const hold = isNeverPolled ? [] : [setTimeout(1000 * waitSeconds, undefined, { ref: false })];
    await Promise.race([execution.finished, ...hold]);
    if (execution.failure) throw execution.failure;
    return execution.toDto();
  }

  async start(caller: Actor, method: Method, request: AlgorithmRunDto): Promise<Execution> {
    this.instance.requireOwnerOrAdmin(caller);
    const plan = await this.models.plan(caller, method, request, (whole) => {
      const named = whole.graph == null ? undefined : this.projections.find(whole.graph);
      return makePlan(method, whole, this.instance.loaded(), named);
    });
    const description = this.describe(caller, plan, request);
    const isProjected = this.runner.projected(plan) !== undefined;
    const groupCount = await this.runner.countGroups(plan);
    const features = await this.runner.measureFeatures(plan);
    const estimate = estimateRun(
      plan,
      { threads: this.kernels.threads(), groupCount, ...features },
      isProjected,
    );

    if (plan.mode === 'estimate') {
      const free_bytes = this.memory.freeBytes();
      const result = { ...estimate, free_bytes, fits: estimate.estimated_bytes <= free_bytes };
      return this.executions.record(description, { result });
    }
    this.executions.requireUnlocked();
    this.memory.require(estimate.estimated_bytes, method.name);
    const nodes = await this.runner.findNodes(plan);
    return this.executions.start(description, async (context) => {
      await this.memory.makeRoom(estimate.estimated_bytes, plan.selection);
      return this.runner.run(plan, nodes, context);
    });
  }

  async cancel(caller: Actor, id: string): Promise<CancelledExecutionDto> {
    this.instance.requireOwnerOrAdmin(caller);
    const execution = this.executions.find(id);
    const wasRunning = execution.status === 'running';
    await execution.cancel();
    if (!wasRunning || execution.status !== 'cancelled') {
      throw new NotFoundError('running execution', id);
    }
    return { status: 'cancelled', execution_id: id };
  }

  private describe(caller: Actor, plan: Plan, request: AlgorithmRunDto): RunDescription {
    const { method, selection } = plan;
    return {
      algorithmName: method.name,
      algorithmType: method.type,
      implementation: method.implementation,
      mode: plan.mode,
      threads: method.compute ? undefined : this.kernels.threads(),
      username: caller.username,
      nodeLabel: selection.labels.length === 1 ? selection.labels[0].name : undefined,
      resultProperty: plan.property,
      resultEdgeType: plan.edgeType,
      parameters: parametersInForce(plan),
      timeoutMs: request.timeout_ms ?? DEFAULT_ALGORITHM_TIMEOUT_MS,
    };
  }
}
