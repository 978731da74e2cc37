import { randomUUID } from 'node:crypto';
import type {
  AlgorithmMode,
  AlgorithmType,
  ExecutionDto,
  ExecutionStatus,
} from '@graph-olap/contracts';
import { AppError, InvalidStateError, messageOf } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';

export interface RunContext {
  /** The execution's. */
  id: string;
  signal: AbortSignal;
  /** Shared with the kernel's thread. Its one element is the kernel's progress in percent. */
  progress: Int32Array;
}

export interface RunResult {
  result: Record<string, unknown> | null;
  nodesUpdated?: number;
  edgesWritten?: number;
}

export type Work = (context: RunContext) => Promise<RunResult>;

export interface RunDescription {
  algorithmName: string;
  algorithmType: AlgorithmType;
  implementation: string;
  /** Left out by the making of a named graph. */
  mode?: AlgorithmMode;
  threads?: number;
  username: string;
  nodeLabel?: string;
  resultProperty?: string;
  resultEdgeType?: string;
  parameters: Record<string, unknown>;
  timeoutMs: number;
}

/** The write-back takes the rest. */
const KERNEL_SHARE = 0.9;
const CANCELLED = new Error('The run was cancelled.');

/** One run of an algorithm, started when it is made. */
export class Execution {
  readonly id = randomUUID();
  readonly startedAt = new Date();
  /** Never rejects. */
  readonly finished: Promise<void>;
  status: ExecutionStatus = 'running';
  failure?: AppError;

  private readonly controller = new AbortController();
  private readonly progress = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private completedAt?: Date;
  private outcome?: RunResult;

  constructor(
    readonly description: RunDescription,
    work: Work,
  ) {
    this.finished = this.perform(work);
  }

  /** A run whose write is already being committed completes all the same. */
  cancel(): Promise<void> {
    this.controller.abort(CANCELLED);
    return this.finished;
  }

  /** Waits for the end, and throws unless the run completed. */
  async completion(): Promise<ExecutionDto> {
    await this.finished;
    if (this.status === 'completed') return this.toDto();
    const message = `Execution ${this.id} was cancelled, and changed nothing.`;
    throw this.failure ?? new InvalidStateError(message, this.status, 'completed');
  }

  toDto(): ExecutionDto {
    const { description } = this;
    const { username, parameters } = description;
    const elapsed = (this.completedAt ?? new Date()).getTime() - this.startedAt.getTime();
    const percent = Math.floor(KERNEL_SHARE * Atomics.load(this.progress, 0));
    return {
      execution_id: this.id,
      algorithm_name: description.algorithmName,
      algorithm_type: description.algorithmType,
      implementation: description.implementation,
      mode: description.mode ?? null,
      threads: description.threads ?? null,
      status: this.status,
      started_at: this.startedAt.toISOString(),
      completed_at: this.completedAt?.toISOString() ?? null,
      result_property: description.resultProperty ?? null,
      result_edge_type: description.resultEdgeType ?? null,
      node_label: description.nodeLabel ?? null,
      nodes_updated: this.outcome?.nodesUpdated ?? null,
      edges_written: this.outcome?.edgesWritten ?? null,
      elapsed_ms: this.completedAt ? null : elapsed,
      duration_ms: this.completedAt ? elapsed : null,
      progress_percent: this.status === 'completed' ? 100 : percent,
      error_message: this.failure?.message ?? null,
      parameters,
      result: this.outcome?.result ?? null,
      user_id: username,
      user_name: username,
    };
  }

  private async perform(work: Work): Promise<void> {
    const timer = setTimeout(
      () => this.controller.abort(this.timedOut()),
      this.description.timeoutMs,
    );
    try {
      const { id, progress } = this;
      this.outcome = await work({ id, progress, signal: this.controller.signal });
      this.status = 'completed';
    } catch (error) {
      this.status = error === CANCELLED ? 'cancelled' : 'failed';
      if (error !== CANCELLED) this.failure = this.explain(error);
    } finally {
      clearTimeout(timer);
      this.completedAt = new Date();
    }
  }

  private timedOut(): AppError {
    const { algorithmName, timeoutMs } = this.description;
    const message = `${algorithmName} was stopped at its timeout of ${timeoutMs} ms. Raise timeout_ms.`;
    return new AppError('ALGORITHM_TIMEOUT', message, { timeout_ms: timeoutMs });
  }

  private explain(error: unknown): AppError {
    const { algorithmName } = this.description;
    const details = { algorithm_name: algorithmName, execution_id: this.id };
    // Its message is written for the user: a timeout, or input that only the run could find bad.
    if (error instanceof AppError) {
      const isFailure = error.code === 'ALGORITHM_FAILED';
      return isFailure ? new AppError(error.code, error.message, details) : error;
    }
    log.error({ err: error, execution_id: this.id }, 'an algorithm failed');
    return new AppError(
      'ALGORITHM_FAILED',
      `${algorithmName} failed: ${messageOf(error)}`,
      details,
    );
  }
}
