import http from 'node:http';
import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http';
import { pipeline } from 'node:stream/promises';
import {
  CALLER_NAME_HEADER,
  CALLER_ROLE_HEADER,
  INSTANCE_TOKEN_HEADER,
  REQUEST_ID_HEADER,
} from '@graph-olap/contracts';
import { AppError, NotFoundError, secondsBetween, UnavailableError } from '@graph-olap/domain';
import { disconnectSignal, requestIdOf, sendError } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import type { Request, Response } from 'express';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { translateDatabaseOutage } from '../database/open-database.js';
import { Admission } from '../http/admission.js';
import { InstanceReconciler } from '../instances/instance-reconciler.js';
import { InstanceTokens } from '../instances/instance-tokens.js';
import type { Instance } from '../instances/instance.entity.js';
import { InstanceRepository } from '../instances/instance.repository.js';
import { DEFAULT_TENANT } from '../users/user.entity.js';
import type { Caller } from '../users/user.entity.js';

const OPEN_PATH = /^\/(health|ready)\/?(\?|$)/;
const USERNAME_ALIASES = ['x-user-id', 'x-user-name'];
const BODY_HEADERS = ['content-type', 'content-length', 'content-encoding'];
const REQUEST_HEADERS = [...BODY_HEADERS, 'accept', 'transfer-encoding'];
const CONNECTION_HEADERS = ['connection', 'keep-alive', 'transfer-encoding'];

/** `last_activity_at` is this coarse, so that a burst of queries is not a burst of writes. */
const ACTIVITY_PRECISION_SECONDS = 1;

/** Serves `/wrapper/<slug>/...`: checks who calls, and streams the request on to that wrapper. */
@Injectable()
export class Gateway {
  // Shorter than the wrappers keep an idle connection, so that we never reuse one as it closes.
  private readonly agent = new http.Agent({ keepAlive: true, timeout: 60_000 });

  constructor(
    private readonly instances: InstanceRepository,
    private readonly admission: Admission,
    private readonly database: Database,
    private readonly tokens: InstanceTokens,
    private readonly reconciler: InstanceReconciler,
    private readonly clock: Clock,
  ) {}

  readonly handle = (request: Request, response: Response): void => {
    this.serve(request, response).catch((error) => {
      if (!response.destroyed) sendError(response, error, translateDatabaseOutage);
    });
  };

  close(): void {
    this.agent.destroy();
  }

  private async serve(request: Request, response: Response): Promise<void> {
    const [, slug = '', rest = ''] = /^\/([^/?]*)\/?(.*)$/.exec(request.url) ?? [];
    const path = `/${rest}`;
    const caller = await this.callerOf(request, path);
    // The anonymous reach the default tenant only, or leaving one's name out would open the rest.
    const tenant = caller?.tenant ?? DEFAULT_TENANT;
    const instance = await this.database.asTenant(tenant, () => this.instances.findBySlug(slug));
    if (instance?.tenant !== tenant) throw new NotFoundError('instance', slug);
    const { id, status, wrapper_url, error_message } = instance;
    if (status !== 'running' || !wrapper_url) {
      // A cause can quote the data, so it is not for the anonymous.
      const cause = caller && error_message;
      const advice = cause ?? `Wait for it with GET /api/instances/${id}?wait=25.`;
      throw new UnavailableError(`Instance ${id} is ${status}, not running. ${advice}`, { status });
    }
    if (caller && request.method === 'POST') {
      await this.database.asTenant(tenant, () => this.noteActivity(instance));
    }

    const signal = disconnectSignal(response);
    const headers = this.headersFor(request, response, instance, caller);
    const answer = await this.forward(request, wrapper_url, { path, headers, signal }).catch(() => {
      if (!signal.aborted) this.reconciler.reconcileSoon(id);
      throw new UnavailableError(
        `Instance ${id} stopped answering. It restarts; try again shortly.`,
      );
    });
    for (const name of CONNECTION_HEADERS) delete answer.headers[name];
    response.writeHead(answer.statusCode ?? 503, answer.headers);
    await pipeline(answer, response);
  }

  /** Undefined for a probe that says nothing of who calls. */
  private callerOf(request: Request, path: string): Promise<Caller | undefined> {
    return this.admission.admit(request, USERNAME_ALIASES).catch((error) => {
      const isUnknown = error instanceof AppError && error.code === 'UNAUTHORIZED';
      if (isUnknown && OPEN_PATH.test(path) && !request.header('authorization')) return undefined;
      throw error;
    });
  }

  private forward(
    request: Request,
    url: string,
    options: http.RequestOptions,
  ): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      const onward = http.request(url, { ...options, method: request.method, agent: this.agent });
      request.pipe(onward.on('response', resolve).on('error', reject));
    });
  }

  private headersFor(
    request: Request,
    response: Response,
    instance: Instance,
    caller?: Caller,
  ): OutgoingHttpHeaders {
    const passed = Object.entries(request.headers).filter(([name]) =>
      REQUEST_HEADERS.includes(name),
    );
    const headers = { ...Object.fromEntries(passed), [REQUEST_ID_HEADER]: requestIdOf(response) };
    if (!caller) return headers;
    return {
      ...headers,
      [INSTANCE_TOKEN_HEADER]: this.tokens.of(instance.id),
      [CALLER_NAME_HEADER]: encodeURIComponent(caller.username),
      [CALLER_ROLE_HEADER]: caller.role,
    };
  }

  private async noteActivity({ id, started_at, last_activity_at: last }: Instance): Promise<void> {
    const now = this.clock.now();
    const isFirstUse = last === null || last === started_at;
    if (isFirstUse || secondsBetween(last, now) >= ACTIVITY_PRECISION_SECONDS) {
      await this.instances.update({ id }, { last_activity_at: now });
    }
  }
}
