import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { PARQUET_MEDIA_TYPE, REQUEST_ID_HEADER } from '@graph-olap/contracts';
import type { ErrorResponseDto, ExecutionDto, SaveResultDto } from '@graph-olap/contracts';
import { AppError, InvalidStateError, UnavailableError, ValidationError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { WrapperLine } from '../gateway/wrapper-line.js';
import type { Instance } from '../instances/instance.entity.js';
import type { Caller } from '../users/user.entity.js';
import type { Result } from './result.entity.js';

const QUERY_FIELDS = ['query', 'parameters', 'timeout_ms', 'max_rows'] as const;

export interface Save {
  caller: Caller;
  request: SaveResultDto;
  /** The request as written, in which `2.0` is still a DOUBLE and no integer is rounded. */
  rawBody: Buffer;
  requestId: string;
  signal: AbortSignal;
}

export interface Rows {
  parquet: IncomingMessage;
  origin: Pick<Result, 'query' | 'execution_id' | 'algorithm_name'>;
}

export function requireOneSource(request: SaveResultDto): void {
  if (!request.execution_id) {
    if (request.query) return;
    const problem = 'give a query, or the execution_id of a run in mode stream.';
    throw new ValidationError(problem, { field: 'query' });
  }
  const field = QUERY_FIELDS.find((name) => (request[name] ?? null) !== null);
  if (field) {
    const problem = `${field} does not go with execution_id, which saves all of a run's rows.`;
    throw new ValidationError(`${problem} Leave out one of them.`, { field });
  }
}

/** Asks an instance for the rows to save, with the caller's own rights. */
@Injectable()
export class ResultSource {
  constructor(private readonly line: WrapperLine) {}

  async open(instance: Instance, save: Save): Promise<Rows> {
    if (instance.status !== 'running') {
      const message = `Instance ${instance.id} is ${instance.status}; only a running one has rows to save.`;
      throw new InvalidStateError(message, instance.status, 'running');
    }
    const { query = null, execution_id } = save.request;
    if (!execution_id) {
      // The wrapper takes the query's fields, and ignores the rest.
      const parquet = await this.ask(instance, save, '/query', Readable.from([save.rawBody]));
      return { parquet, origin: { query, execution_id: null, algorithm_name: null } };
    }
    const id = encodeURIComponent(execution_id);
    const run = await this.ask(instance, save, `/algo/status/${id}`);
    const { algorithm_name } = (await json(run)) as ExecutionDto;
    const parquet = await this.ask(instance, save, `/algo/results/${id}`);
    return { parquet, origin: { query: null, execution_id, algorithm_name } };
  }

  /** The wrapper's refusal is thrown as it is. */
  private async ask(
    instance: Instance,
    { caller, requestId, signal }: Save,
    path: string,
    body?: Readable,
  ): Promise<IncomingMessage> {
    const headers = { accept: PARQUET_MEDIA_TYPE, [REQUEST_ID_HEADER]: requestId };
    const method = body ? 'POST' : 'GET';
    const answer = await this.line.send(instance, caller, { method, path, headers, body, signal });
    const status = answer.statusCode;
    if (status === 200) return answer;
    const refusal = (await json(answer).catch(() => undefined)) as ErrorResponseDto | undefined;
    const error = refusal?.error;
    if (!error) throw new UnavailableError(`Instance ${instance.id} answered HTTP ${status}.`);
    throw new AppError(error.code, error.message, error.details, status);
  }
}
