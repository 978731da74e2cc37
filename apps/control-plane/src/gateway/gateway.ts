import type { OutgoingHttpHeaders } from 'node:http';
import { REQUEST_ID_HEADER } from '@graph-olap/contracts';
import { AppError, NotFoundError } from '@graph-olap/domain';
import { disconnectSignal, requestIdOf, sendError } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import type { Request, Response } from 'express';
import { Database } from '../database/database.js';
import { translateDatabaseOutage } from '../database/open-database.js';
import { Admission } from '../http/admission.js';
import { InstanceRepository } from '../instances/instance.repository.js';
import { DEFAULT_TENANT } from '../users/user.entity.js';
import { GatewayRepository } from './gateway.repository.js';
import type { Visitor } from './gateway.repository.js';
import { WrapperLine } from './wrapper-line.js';

const OPEN_PATH = /^\/(health|ready)\/?(\?|$)/;
const USERNAME_ALIASES = ['x-user-id', 'x-user-name'];
const BODY_HEADERS = ['content-type', 'content-length', 'content-encoding'];
const REQUEST_HEADERS = [...BODY_HEADERS, 'accept', 'transfer-encoding'];
const CONNECTION_HEADERS = ['connection', 'keep-alive', 'transfer-encoding'];

/** Serves `/wrapper/<slug>/...`: checks who calls, and streams the request on to that wrapper. */
@Injectable()
export class Gateway {
  constructor(
    private readonly instances: InstanceRepository,
    private readonly visitors: GatewayRepository,
    private readonly admission: Admission,
    private readonly database: Database,
    private readonly line: WrapperLine,
  ) {}

  readonly handle = (request: Request, response: Response): void => {
    this.serve(request, response).catch((error) => {
      if (!response.destroyed) sendError(response, error, translateDatabaseOutage);
    });
  };

  private async serve(request: Request, response: Response): Promise<void> {
    const [, slug = '', rest = ''] = /^\/([^/?]*)\/?(.*)$/.exec(request.url) ?? [];
    const path = `/${rest}`;
    const caller = await this.callerOf(request, slug, path);
    // The anonymous reach the default tenant only, or leaving one's name out would open the rest.
    const tenant = caller?.tenant ?? DEFAULT_TENANT;
    const instance = caller
      ? caller.instance
      : await this.database.asTenant(tenant, () => this.instances.findBySlug(slug));
    if (instance?.tenant !== tenant) throw new NotFoundError('instance', slug);

    const answer = await this.line.send(instance, caller, {
      method: request.method,
      path,
      headers: headersFor(request, response),
      body: request,
      signal: disconnectSignal(response),
    });
    for (const name of CONNECTION_HEADERS) delete answer.headers[name];
    response.writeHead(answer.statusCode ?? 503, answer.headers);
    // `pipeline` builds an abort error for every answer. The signal covers a client that leaves.
    answer.on('error', () => response.destroy()).pipe(response);
  }

  /** Undefined for a probe that says nothing of who calls. */
  private callerOf(request: Request, slug: string, path: string): Promise<Visitor | undefined> {
    const find = (username: string) => this.visitors.findVisitor(username, slug);
    return this.admission.admitWith(request, find, USERNAME_ALIASES).catch((error) => {
      const isUnknown = error instanceof AppError && error.code === 'UNAUTHORIZED';
      if (isUnknown && OPEN_PATH.test(path) && !request.header('authorization')) return undefined;
      throw error;
    });
  }
}

function headersFor(request: Request, response: Response): OutgoingHttpHeaders {
  const passed = Object.entries(request.headers).filter(([name]) => REQUEST_HEADERS.includes(name));
  return { ...Object.fromEntries(passed), [REQUEST_ID_HEADER]: requestIdOf(response) };
}
