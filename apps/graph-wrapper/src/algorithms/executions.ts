import type { ExecutionFilterDto, ExecutionListDto, LockDto } from '@graph-olap/contracts';
import { AppError, NotFoundError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Execution } from './execution.js';
import type { RunDescription, Work } from './execution.js';

const KEPT_EXECUTIONS = 1000;

/** Recent runs. The lock is held by the one that is running, so the two cannot disagree. */
@Injectable()
export class Executions {
  private readonly newestFirst: Execution[] = [];

  start(description: RunDescription, work: Work): Execution {
    this.requireUnlocked();
    const execution = new Execution(description, work);
    this.newestFirst.unshift(execution);
    this.newestFirst.splice(KEPT_EXECUTIONS);
    return execution;
  }

  find(id: string): Execution {
    const execution = this.newestFirst.find((candidate) => candidate.id === id);
    if (!execution) throw new NotFoundError('execution', id);
    return execution;
  }

  list({ limit = 20, status_filter }: ExecutionFilterDto): ExecutionListDto {
    const matching = this.newestFirst.filter((e) => !status_filter || e.status === status_filter);
    return {
      executions: matching.slice(0, limit).map((execution) => execution.toDto()),
      total_count: matching.length,
    };
  }

  lock(): LockDto {
    const running = this.newestFirst.find(({ status }) => status === 'running')?.toDto();
    return {
      locked: running !== undefined,
      holder_id: running?.user_id ?? null,
      holder_username: running?.user_name ?? null,
      algorithm_name: running?.algorithm_name ?? null,
      algorithm_type: running?.algorithm_type ?? null,
      execution_id: running?.execution_id ?? null,
      acquired_at: running?.started_at ?? null,
    };
  }

  requireUnlocked(): void {
    const { locked, ...holder } = this.lock();
    if (!locked) return;
    throw new AppError(
      'RESOURCE_LOCKED',
      `The instance is locked: ${holder.holder_username} is running ${holder.algorithm_name}. ` +
        `Wait for it, or cancel it with DELETE /algo/executions/${holder.execution_id}.`,
      { ...holder, holder_name: holder.holder_username, algorithm: holder.algorithm_name },
    );
  }
}
