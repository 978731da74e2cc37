import { setTimeout } from 'node:timers/promises';
import { findAlgorithm } from '@graph-olap/algorithms';
import { DEFAULT_ALGORITHM_TIMEOUT_MS } from '@graph-olap/contracts';
import type { AlgorithmRunDto, CancelledExecutionDto, ExecutionDto } from '@graph-olap/contracts';
import { NotFoundError, requireOwnerOrAdmin } from '@graph-olap/domain';
import type { Actor } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { GraphEngine } from '../engine/graph-engine.js';
import { resourcesFor } from '../engine/sizing.js';
import { Instance } from '../instance/instance.js';
import { AlgorithmRunner } from './algorithm-runner.js';
import { Executions } from './executions.js';
import { makePlan, requireMemory } from './plan.js';
import type { Plan } from './plan.js';

/** How long a request waits for its run, so that a quick one needs no polling. */
const HOLD_MS = 2000;

@Injectable()
export class AlgorithmsService {
  constructor(
    private readonly instance: Instance,
    private readonly engine: GraphEngine,
    private readonly runner: AlgorithmRunner,
    private readonly executions: Executions,
  ) {}

  async run(caller: Actor, name: string, request: AlgorithmRunDto): Promise<ExecutionDto> {
    const graph = this.instance.loaded();
    this.authorise(caller);
    const plan = makePlan(findAlgorithm(name), request, graph);
    this.executions.requireUnlocked();
    requireMemory(plan, this.freeBytes());
    const nodes = await this.runner.findNodes(plan);

    const description = {
      algorithmName: name,
      username: caller.username,
      nodeLabel: plan.labels.length === 1 ? plan.labels[0].name : null,
      resultProperty: plan.property ?? null,
      parameters: parametersInForce(plan),
      timeoutMs: request.timeout_ms ?? DEFAULT_ALGORITHM_TIMEOUT_MS,
    };
    const execution = this.executions.start(description, (context) =>
      this.runner.run(plan, nodes, context),
    );
    // Clients poll for runs that write, and never for a path.
    const hold = plan.algorithm.writes ? [setTimeout(HOLD_MS)] : [];
    await Promise.race([execution.finished, ...hold]);
    if (execution.failure) throw execution.failure;
    return execution.toDto();
  }

  async cancel(caller: Actor, id: string): Promise<CancelledExecutionDto> {
    this.authorise(caller);
    const execution = this.executions.find(id);
    const wasRunning = execution.status === 'running';
    await execution.cancel();
    if (!wasRunning || execution.status !== 'cancelled') {
      throw new NotFoundError('running execution', id);
    }
    return { status: 'cancelled', execution_id: id };
  }

  private authorise(caller: Actor): void {
    const { instance_id, owner_username } = this.instance.assigned();
    requireOwnerOrAdmin(caller, { type: 'instance', id: instance_id, owner: owner_username });
  }

  private freeBytes(): number {
    const { memoryBytes, poolBytes } = resourcesFor(this.instance.assigned());
    const inUse = process.memoryUsage.rss() + this.engine.memoryBytes();
    // What lies beside the pool is always set aside for this, whatever has yet to be collected.
    return Math.max(memoryBytes - inUse, memoryBytes - poolBytes);
  }
}

function parametersInForce({
  algorithm,
  numbers,
  nodes,
  orientation,
}: Plan): Record<string, unknown> {
  return {
    ...Object.fromEntries(nodes.map(({ name, key }) => [`${name}_id`, key])),
    ...numbers,
    ...(!algorithm.fixedOrientation && { orientation }),
  };
}
