import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { SERVICE_KEY_HEADER } from '@graph-olap/contracts';
import type { ClaimedJob, ClaimJobsDto, CompleteJobDto, FailJobDto } from '@graph-olap/contracts';
import { AppError } from '@graph-olap/domain';
import { ServiceClient } from '@graph-olap/service-kit';
import type { CallOptions } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { WorkerSettings } from '../settings.js';

const PATH = '/api/internal/export-jobs';
const CLAIM_WAIT_SECONDS = 20;
/** Short, because a shutdown waits for these calls. */
const REPORT_TIMEOUT_MS = 5_000;

export type Completion = Omit<CompleteJobDto, 'lease'>;
export type Failure = Omit<FailJobDto, 'lease'>;

/** The job was cancelled, deleted or given to another worker. */
export function isStale(error: unknown): boolean {
  return error instanceof AppError && (error.status === 409 || error.status === 404);
}

/** The control plane gave no verdict, so the same call may yet succeed. */
export function isUnanswered(error: unknown): boolean {
  return error instanceof AppError && (error.status >= 500 || error.status === 429);
}

/** The control plane's queue of export jobs. */
@Injectable()
export class ExportJobsRepository {
  private readonly workerId = `${hostname()}-${process.pid}-${randomUUID().slice(0, 8)}`;
  private readonly client: ServiceClient;

  constructor({ controlPlaneUrl, serviceKey }: WorkerSettings) {
    const credentials = { [SERVICE_KEY_HEADER]: serviceKey };
    this.client = new ServiceClient('control plane', controlPlaneUrl, credentials);
  }

  async claim(limit: number, signal: AbortSignal): Promise<ClaimedJob[]> {
    const body: ClaimJobsDto = {
      worker_id: this.workerId,
      limit,
      wait_seconds: CLAIM_WAIT_SECONDS,
    };
    const { jobs } = await this.client.call<{ jobs: ClaimedJob[] }>('POST', `${PATH}/claim`, {
      body,
      signal,
    });
    return jobs;
  }

  renew(job: ClaimedJob, options: CallOptions): Promise<void> {
    return this.post(job, 'renew', {}, options);
  }

  release(job: ClaimedJob): Promise<void> {
    return this.post(job, 'release', {});
  }

  complete(job: ClaimedJob, completion: Completion): Promise<void> {
    return this.post(job, 'complete', completion);
  }

  fail(job: ClaimedJob, failure: Failure): Promise<void> {
    return this.post(job, 'fail', failure);
  }

  private async post(
    { id, lease }: ClaimedJob,
    action: string,
    fields: object,
    options: CallOptions = { timeoutMs: REPORT_TIMEOUT_MS },
  ): Promise<void> {
    const body = { lease, ...fields };
    await this.client.call('POST', `${PATH}/${id}/${action}`, { ...options, body });
  }
}
