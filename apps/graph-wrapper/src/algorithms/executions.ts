import type { ExecutionFilterDto, ExecutionListDto, LockDto } from '@graph-olap/contracts';
import { AppError, NotFoundError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Execution } from './execution.js';
import type { RunDescription, RunResult, Work } from './execution.js';

const KEPT_EXECUTIONS = 1000;

/** Recent runs. The lock is held by the one that is running, so the two cannot disagree. */
@Injectable()
export class Executions {
  private readonly newestFirst: Execution[] = [];

  start(description: RunDescription, work: Work): Execution {
    this.requireUnlocked();
    return this.add(new Execution(description, work));
  }

  /** For an answer that took no work, and so needs no lock. */
  async record(description: RunDescription, result: RunResult): Promise<Execution> {
    const execution = new Execution(description, async () => result);
    await execution.finished;
    return this.add(execution);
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

  private add(execution: Execution): Execution {
    this.newestFirst.unshift(execution);
    if (this.newestFirst.length > KEPT_EXECUTIONS) {
      // The oldest may still be running, and with it would go the lock.
      const oldest = this.newestFirst.findLastIndex(({ status }) => status !== 'running');
      this.newestFirst.splice(oldest, 1);
    }
    return execution;
  }
}
