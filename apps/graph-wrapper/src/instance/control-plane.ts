import { setTimeout } from 'node:timers/promises';
import { INSTANCE_TOKEN_HEADER } from '@graph-olap/contracts';
import type {
  Assignment,
  LoadProgressDto,
  WrapperFailedDto,
  WrapperRunningDto,
} from '@graph-olap/contracts';
import { AppError } from '@graph-olap/domain';
import { log, ServiceClient } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { Settings } from '../settings.js';

const FIRST_RETRY_MS = 50;
const LONGEST_RETRY_MS = 2000;

export function isInstanceGone(error: unknown): boolean {
  return error instanceof AppError && (error.status === 404 || error.status === 401);
}

/** Each call is repeated for as long as the control plane cannot answer. */
@Injectable()
export class ControlPlane {
  private readonly client: ServiceClient;

  constructor(settings: Settings) {
    this.client = new ServiceClient(
      'control plane',
      `${settings.controlPlaneUrl}/api/internal/instances/${settings.instanceId}`,
      { [INSTANCE_TOKEN_HEADER]: settings.instanceToken },
    );
  }

  async awaitAssignment(): Promise<Assignment> {
    for (;;) {
      const answer = await this.call<{ assignment: Assignment | null }>(
        'GET',
        '/assignment?wait=25',
      );
      if (answer.assignment) return answer.assignment;
    }
  }

  async reportProgress(progress: LoadProgressDto): Promise<void> {
    await this.call('POST', '/progress', progress);
  }

  async reportRunning(report: WrapperRunningDto): Promise<void> {
    await this.call('POST', '/running', report);
  }

  async reportFailed(report: WrapperFailedDto): Promise<void> {
    await this.call('POST', '/failed', report);
  }

  private async call<T>(method: string, path: string, body?: unknown): Promise<T> {
    for (let delay = FIRST_RETRY_MS; ; delay = Math.min(2 * delay, LONGEST_RETRY_MS)) {
      try {
        return await this.client.call<T>(method, path, { body });
      } catch (error) {
        if (!(error instanceof AppError) || error.status < 500) throw error;
        log.warn({ path }, `${error.message} Trying again.`);
        await setTimeout(delay);
      }
    }
  }
}
