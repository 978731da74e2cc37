import http from 'node:http';
import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import {
  CALLER_NAME_HEADER,
  CALLER_ROLE_HEADER,
  INSTANCE_TOKEN_HEADER,
} from '@graph-olap/contracts';
import { secondsBetween, UnavailableError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { InstanceReconciler } from '../instances/instance-reconciler.js';
import { InstanceTokens } from '../instances/instance-tokens.js';
import type { Instance } from '../instances/instance.entity.js';
import { InstanceRepository } from '../instances/instance.repository.js';
import type { Caller } from '../users/user.entity.js';

/** `last_activity_at` is this coarse, so that a burst of queries is not a burst of writes. */
const ACTIVITY_PRECISION_SECONDS = 1;

export type Destination = Pick<
  Instance,
  'id' | 'tenant' | 'status' | 'wrapper_url' | 'error_message' | 'started_at' | 'last_activity_at'
>;

export interface WrapperRequest {
  method: string;
  path: string;
  headers: OutgoingHttpHeaders;
  body?: Readable;
  signal: AbortSignal;
}

/** Puts a request to an instance's wrapper in a user's name. */
@Injectable()
export class WrapperLine {
  // Shorter than the wrappers keep an idle connection, so that we never reuse one as it closes.
  private readonly agent = new http.Agent({ keepAlive: true, timeout: 60_000 });

  constructor(
    private readonly instances: InstanceRepository,
    private readonly database: Database,
    private readonly tokens: InstanceTokens,
    private readonly reconciler: InstanceReconciler,
    private readonly clock: Clock,
  ) {}

  /** The answer as it arrives, whatever its status. Without a caller, only probes are answered. */
  async send(
    instance: Destination,
    caller: Caller | undefined,
    request: WrapperRequest,
  ): Promise<IncomingMessage> {
    const { id, tenant, status, wrapper_url, error_message } = instance;
    if (status !== 'running' || !wrapper_url) {
      // A cause can quote the data, so it is not for the anonymous.
      const cause = caller && error_message;
      const advice = cause ?? `Wait for it with GET /api/instances/${id}?wait=25.`;
      throw new UnavailableError(`Instance ${id} is ${status}, not running. ${advice}`, { status });
    }
    if (caller && request.method === 'POST') {
      await this.database.asTenant(tenant, () => this.noteActivity(instance));
    }

    const headers = { ...request.headers, ...(caller && this.credentials(id, caller)) };
    return this.exchange(wrapper_url, { ...request, headers }).catch(() => {
      if (!request.signal.aborted) this.reconciler.reconcileSoon(id);
      throw new UnavailableError(
        `Instance ${id} stopped answering. It restarts; try again shortly.`,
      );
    });
  }

  close(): void {
    this.agent.destroy();
  }

  private exchange(url: string, { body, ...options }: WrapperRequest): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      const onward = http.request(url, { ...options, agent: this.agent });
      onward.on('response', resolve).on('error', reject);
      if (body) body.pipe(onward);
      else onward.end();
    });
  }

  private credentials(instanceId: number, caller: Caller): OutgoingHttpHeaders {
    return {
      [INSTANCE_TOKEN_HEADER]: this.tokens.of(instanceId),
      [CALLER_NAME_HEADER]: encodeURIComponent(caller.username),
      [CALLER_ROLE_HEADER]: caller.role,
    };
  }

  private async noteActivity({
    id,
    started_at,
    last_activity_at: last,
  }: Destination): Promise<void> {
    const now = this.clock.now();
    const isFirstUse = last === null || last === started_at;
    if (isFirstUse || secondsBetween(last, now) >= ACTIVITY_PRECISION_SECONDS) {
      await this.instances.update({ id }, { last_activity_at: now });
    }
  }
}
