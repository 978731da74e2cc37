import { createHash } from 'node:crypto';
import { addSeconds, ValidationError } from '@graph-olap/domain';
import { createParamDecorator, Injectable } from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import type { Request } from 'express';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import type { Caller } from '../users/user.entity.js';

const KEPT_SECONDS = 24 * 3600;

export interface RequestKey {
  key: string;
  requestHash: string;
}

/** The slow checks of a request, which end by giving the step that stores its result. */
export type Creation<Result> = () => Promise<() => Promise<Result>>;

export const ApiIdempotencyKey = (): MethodDecorator =>
  ApiHeader({
    name: 'Idempotency-Key',
    required: false,
    description: 'For 24 hours, a repeat of the request with this key returns the first result.',
    schema: { type: 'string', maxLength: 255 },
  });

/** A route parameter that holds the request's `RequestKey`, if it has one. */
export const IdempotencyKey = createParamDecorator((_data, context): RequestKey | undefined => {
  const request = context.switchToHttp().getRequest<Request>();
  const key = request.header('idempotency-key');
  if (!key) return undefined;
  if (key.length > 255) {
    throw new ValidationError('Idempotency-Key must be at most 255 characters.', {
      field: 'Idempotency-Key',
    });
  }
  const content = JSON.stringify([request.path, request.body], withSortedKeys);
  return { key, requestHash: createHash('sha256').update(content).digest('hex') };
});

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

@Injectable()
export class Idempotency {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Runs a creation, storing in one transaction. A repeat gets the first result instead. */
  async once<Result extends object>(
    caller: Caller,
    request: RequestKey | undefined,
    creation: Creation<Result>,
  ): Promise<Result> {
    if (!request) return this.database.transaction(await creation());
    const earlier = await this.earlierResult<Result>(caller, request);
    if (earlier) return earlier;

    const store = await creation();
    return this.database.transaction(async () => {
      await this.database.lock(`idempotency/${caller.username}/${request.key}`);
      const simultaneous = await this.earlierResult<Result>(caller, request);
      if (simultaneous) return simultaneous;
      const result = await store();
      await this.remember(caller, request, result);
      return result;
    });
  }

  async forgetOldKeys(): Promise<void> {
    const oldest = addSeconds(this.clock.now(), -KEPT_SECONDS);
    await this.database.rows('DELETE FROM idempotency_keys WHERE created_at < $1', [oldest]);
  }

  private async remember(caller: Caller, request: RequestKey, result: object): Promise<void> {
    const { key, requestHash } = request;
    await this.database.rows(
      `INSERT INTO idempotency_keys (tenant, username, key, request_hash, response, created_at)
       VALUES ($1, $2, $3, $4, $5, $6)`,
      [caller.tenant, caller.username, key, requestHash, JSON.stringify(result), this.clock.now()],
    );
  }

  private async earlierResult<Result>(
    caller: Caller,
    { key, requestHash }: RequestKey,
  ): Promise<Result | undefined> {
    const row = await this.database.row<{ request_hash: string; response: Result }>(
      'SELECT request_hash, response FROM idempotency_keys WHERE username = $1 AND key = $2',
      [caller.username, key],
    );
    if (row && row.request_hash !== requestHash) {
      throw new ValidationError(
        'this Idempotency-Key was already used for a different request. Use a new key.',
        { field: 'Idempotency-Key' },
      );
    }
    return row?.response;
  }
}
